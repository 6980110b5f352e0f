package org.sdtm.workbench.internal.manual;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.resource.FontDescriptor;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.resource.ResourceManager;
import org.eclipse.jface.text.TextPresentation;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.GlyphMetrics;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Composite;
import org.sdtm.workbench.internal.manual.Article.Kind;
import org.sdtm.workbench.internal.manual.Article.Mark;
import org.sdtm.workbench.internal.support.Pixels;
import org.sdtm.workbench.internal.support.Widgets;

/**
 * Shows an article as styled text. A browser widget would need a library that many systems lack.
 */
@NonNullByDefault({})
final class ArticleView {
  private static final int MARGIN = 18;
  private static final int SHADE = 0xF2F4F7;

  /** A table's last column keeps at least this share of the width. */
  private static final double LAST_COLUMN = 0.35;

  private final StyledText text;
  private final Map<Integer, Image> pictures = new HashMap<>();
  private Article article = Article.of("", "");
  private int width;

  ArticleView(Composite parent, Consumer<String> follow) {
    text = new StyledText(parent, SWT.READ_ONLY | SWT.WRAP | SWT.V_SCROLL);
    Widgets.keepColours(text);
    text.setMargins(MARGIN, MARGIN / 2, MARGIN, 0);
    text.setFont(JFaceResources.getDialogFont());
    text.setLineSpacing(2);
    text.addListener(
        SWT.Resize,
        _ -> {
          if (text.getClientArea().width != width) {
            style();
          }
        });
    text.addListener(
        SWT.MouseMove,
        event ->
            text.setCursor(
                link(text.getOffsetAtPoint(new Point(event.x, event.y))).isEmpty()
                    ? null
                    : text.getDisplay().getSystemCursor(SWT.CURSOR_HAND)));
    text.addListener(
        SWT.MouseUp,
        event ->
            link(text.getOffsetAtPoint(new Point(event.x, event.y)))
                .filter(_ -> event.button == 1 && text.getSelectionCount() == 0)
                .ifPresent(follow));
    text.addListener(
        SWT.KeyDown,
        event ->
            link(text.getCaretOffset()).filter(_ -> event.character == SWT.CR).ifPresent(follow));
    text.addPaintObjectListener(
        event -> {
          GlyphMetrics size = event.style.metrics;
          if (pictures.containsKey(event.style.start)) {
            Pixels.draw(
                event.gc,
                pictures.get(event.style.start),
                new Rectangle(
                    event.x, event.y + event.ascent - size.ascent, size.width, size.ascent));
          }
        });
    text.addDisposeListener(_ -> pictures.values().forEach(Image::dispose));
  }

  StyledText control() {
    return text;
  }

  Article article() {
    return article;
  }

  /** With its pictures by their offsets. */
  void show(Article next, Map<Integer, ImageData> pixels) {
    pictures.values().forEach(Image::dispose);
    pictures.clear();
    pixels.forEach((offset, each) -> pictures.put(offset, new Image(text.getDisplay(), each)));
    article = next;
    text.setText(next.text());
    style();
  }

  private Optional<String> link(int offset) {
    return article.marks().stream()
        .filter(mark -> mark.kind() == Kind.LINK && mark.start() <= offset && offset < mark.end())
        .map(Mark::target)
        .findFirst();
  }

  private int room() {
    return Math.max(100, width - 2 * MARGIN - 4);
  }

  private void style() {
    width = text.getClientArea().width;
    TextPresentation styles = new TextPresentation();
    for (Mark mark : article.marks()) {
      styles.mergeStyleRange(style(mark));
      int first = text.getLineAtOffset(mark.start());
      int lines = text.getLineAtOffset(mark.end()) - first + 1;
      if (mark.kind() == Kind.LISTING) {
        text.setLineBackground(first, lines, Pixels.colour(SHADE));
      } else if (mark.kind() == Kind.ITEM) {
        text.setLineWrapIndent(first, lines, 14);
      }
    }
    TextPresentation.applyTextPresentation(styles, text);
    article.grids().forEach(this::align);
  }

  private StyleRange style(Mark mark) {
    StyleRange style = new StyleRange(mark.start(), mark.end() - mark.start(), null, null);
    FontDescriptor plain = JFaceResources.getDialogFontDescriptor();
    ResourceManager fonts = JFaceResources.getResources();
    switch (mark.kind()) {
      case TITLE -> style.font = fonts.get(plain.increaseHeight(8).setStyle(SWT.BOLD));
      case HEADING -> style.font = fonts.get(plain.increaseHeight(3).setStyle(SWT.BOLD));
      case BOLD -> style.fontStyle = SWT.BOLD;
      case ITALIC -> style.fontStyle = SWT.ITALIC;
      case CODE, LISTING -> style.font = JFaceResources.getTextFont();
      case LINK -> {
        style.foreground = Pixels.colour(0x0060A0);
        style.underline = true;
      }
      case PICTURE -> {
        Rectangle size =
            pictures.containsKey(mark.start())
                ? pictures.get(mark.start()).getBounds()
                : new Rectangle(0, 0, 1, 1);
        int shown = Math.min(size.width, room());
        style.metrics = new GlyphMetrics(size.height * shown / size.width, 0, shown);
      }
      case ITEM -> {}
    }
    return style;
  }

  /** Cells line up at tab stops as far as they fit, and a row that wraps goes on at the last. */
  private void align(Article.Grid grid) {
    GC ruler = new GC(text);
    ruler.setFont(JFaceResources.getTextFont());
    int[] stops = new int[grid.rows().getFirst().size() - 1];
    for (int i = 0; i < stops.length; i++) {
      int column = i;
      int widest =
          grid.rows().stream()
              .mapToInt(row -> ruler.stringExtent(row.get(column)).x)
              .max()
              .orElse(0);
      stops[i] = (i == 0 ? 0 : stops[i - 1]) + widest + MARGIN;
    }
    ruler.dispose();
    int[] fitting =
        Arrays.stream(stops).filter(stop -> stop < (1 - LAST_COLUMN) * room()).toArray();
    int first = text.getLineAtOffset(grid.start());
    text.setLineTabStops(first, grid.rows().size(), fitting);
    text.setLineWrapIndent(
        first, grid.rows().size(), fitting.length == 0 ? MARGIN : fitting[fitting.length - 1]);
    for (int row = 0; row < grid.rows().size(); row += 2) {
      text.setLineBackground(first + row, 1, Pixels.colour(SHADE));
    }
  }
}
