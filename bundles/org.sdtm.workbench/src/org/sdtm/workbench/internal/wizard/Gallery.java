package org.sdtm.workbench.internal.wizard;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.sdtm.core.solver.Extensions;
import org.sdtm.workbench.internal.support.Latest;
import org.sdtm.workbench.internal.support.Pixels;
import org.sdtm.workbench.internal.support.Widgets;

/** The templates as cards under their groups, with a search. The arrow keys move among them. */
@NonNullByDefault({})
final class Gallery extends Composite {
  private static final int COLUMNS = 4;
  private static final String EVERY_GROUP = "All groups";

  private final Consumer<Template> chosen;
  private final Text search;
  private final Combo group;
  private final ScrolledComposite scrolled;
  private final Label nothing;
  private final Map<String, Label> headings = new LinkedHashMap<>();
  private final List<Card> cards = new ArrayList<>();
  private Card selected;

  Gallery(Composite parent, Extensions extensions, Consumer<Template> chosen) {
    super(parent, SWT.NONE);
    this.chosen = chosen;
    List<Template> all = Template.all(extensions);
    GridLayoutFactory.fillDefaults().numColumns(4).applyTo(this);
    search = Widgets.text(this, "&Search:", "An equation or a word, such as wave");
    group =
        Widgets.choice(
            this,
            "&Group:",
            Stream.concat(Stream.of(EVERY_GROUP), all.stream().map(Template::group))
                .distinct()
                .toList());
    scrolled = Widgets.scrolled(this, SWT.BORDER);
    Composite page = (Composite) scrolled.getContent();
    Widgets.keepColours(page);
    page.setBackground(Pixels.colour(0xFFFFFF));
    GridLayoutFactory.swtDefaults().numColumns(COLUMNS).spacing(2, 2).applyTo(page);
    nothing = heading(page, "No example has all these words.");
    for (Template each : all) {
      headings.computeIfAbsent(each.group(), name -> heading(page, name));
      Card card = new Card(page, each);
      card.addListener(SWT.MouseDown, _ -> enter(card));
      card.addListener(SWT.KeyDown, event -> move(event.keyCode));
      card.addListener(
          SWT.Traverse,
          event ->
              event.doit =
                  event.detail != SWT.TRAVERSE_ARROW_NEXT
                      && event.detail != SWT.TRAVERSE_ARROW_PREVIOUS);
      cards.add(card);
    }
    GridDataFactory.fillDefaults()
        .span(4, 1)
        .grab(true, true)
        .hint(page.computeSize(SWT.DEFAULT, SWT.DEFAULT).x, 200)
        .applyTo(scrolled);
    search.addModifyListener(_ -> filter());
    search.addListener(
        SWT.KeyDown,
        event -> {
          if (event.keyCode == SWT.ARROW_DOWN) {
            event.doit = false;
            selected.setFocus();
          }
        });
    group.addListener(SWT.Selection, _ -> filter());
    drawFrom(0, new Latest(this, _ -> {}), extensions);
  }

  private static Label heading(Composite page, String text) {
    Label label = Widgets.label(page, text);
    label.setFont(JFaceResources.getBannerFont());
    Widgets.keepColours(label);
    label.setBackground(page.getBackground());
    GridDataFactory.swtDefaults().span(COLUMNS, 1).indent(5, 2).applyTo(label);
    return label;
  }

  /** One after another, off the UI thread. */
  private void drawFrom(int index, Latest drawing, Extensions extensions) {
    if (index < cards.size()) {
      Card card = cards.get(index);
      drawing.submit(
          0,
          _ -> Thumbnail.of(card.template(), extensions),
          pixels -> {
            pixels.ifPresent(card::show);
            drawFrom(index + 1, drawing, extensions);
          });
    }
  }

  /** Shows what the search and the group allow, and chooses the first if the choice is gone. */
  void filter() {
    for (Card card : cards) {
      Template each = card.template();
      Widgets.reveal(
          card,
          each.matches(search.getText())
              && (group.getSelectionIndex() == 0 || each.group().equals(group.getText())));
    }
    List<Card> shown = shown();
    headings.forEach(
        (name, label) ->
            Widgets.reveal(
                label, shown.stream().anyMatch(card -> card.template().group().equals(name))));
    Widgets.reveal(nothing, shown.isEmpty());
    Widgets.fitHeight(scrolled);
    scrolled.setOrigin(0, 0);
    if (!shown.isEmpty() && !shown.contains(selected)) {
      select(shown.getFirst());
    }
  }

  private List<Card> shown() {
    return cards.stream().filter(Control::getVisible).toList();
  }

  private void select(Card card) {
    if (card != selected) {
      selected = card;
      cards.forEach(each -> each.setSelected(each == card));
      card.getParent().setTabList(new Control[] {card});
      chosen.accept(card.template());
    }
  }

  private void enter(Card card) {
    select(card);
    card.setFocus();
    scrolled.showControl(card);
  }

  /** Up and down go to the nearest card of another row, as a group may end in a short one. */
  private void move(int key) {
    List<Card> shown = shown();
    int sign = key == SWT.ARROW_DOWN || key == SWT.ARROW_RIGHT ? 1 : -1;
    Point from = selected.getLocation();
    if (key == SWT.ARROW_LEFT || key == SWT.ARROW_RIGHT) {
      enter(shown.get(Math.clamp(shown.indexOf(selected) + sign, 0, shown.size() - 1)));
    } else if (key == SWT.ARROW_UP || key == SWT.ARROW_DOWN) {
      shown.stream()
          .filter(card -> sign * (card.getLocation().y - from.y) > 0)
          .min(
              Comparator.comparingInt((Card card) -> Math.abs(card.getLocation().y - from.y))
                  .thenComparingInt(card -> Math.abs(card.getLocation().x - from.x)))
          .ifPresent(this::enter);
    }
  }
}
