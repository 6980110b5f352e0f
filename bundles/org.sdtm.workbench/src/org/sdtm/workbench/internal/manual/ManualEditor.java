package org.sdtm.workbench.internal.manual;

import java.io.ByteArrayInputStream;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.program.Program;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.PartInitException;
import org.sdtm.workbench.internal.support.Latest;
import org.sdtm.workbench.internal.support.PassingInput;
import org.sdtm.workbench.internal.support.ReadOnlyEditor;
import org.sdtm.workbench.internal.support.Resources;
import org.sdtm.workbench.internal.support.Widgets;
import org.sdtm.workbench.internal.support.Workspace;

/** The manual: a list of its pages with a search, beside the page that is being read. */
@NonNullByDefault({})
public final class ManualEditor extends ReadOnlyEditor {
  private static final String ID = "org.sdtm.workbench.manualEditor";
  private static final String FIRST = "docs/guide/workbench.md";

  private final Deque<Visit> visited = new ArrayDeque<>();
  private List<Article> pages = List.of();
  private Text search;
  private Table list;
  private Button back;
  private ArticleView view;
  private Latest reading;

  private record Visit(String path, int offset) {}

  private record Loaded(Article article, Map<Integer, ImageData> pictures) {}

  public static void open() throws PartInitException {
    Workspace.page().openEditor(new Input(), ID);
  }

  /** The paths of all pages, in the order of the manual's index. */
  static List<String> paths() {
    String index = Resources.text("docs/README.md");
    return Stream.concat(
            Stream.of("README.md"),
            Resources.list("docs", "*.md").stream()
                .sorted(
                    Comparator.comparingInt(
                        path -> index.indexOf(path.substring("docs/".length())))))
        .toList();
  }

  @Override
  public void createPartControl(Composite parent) {
    SashForm sash = new SashForm(parent, SWT.HORIZONTAL);
    Composite side = new Composite(sash, SWT.NONE);
    GridLayoutFactory.swtDefaults().numColumns(2).applyTo(side);
    back =
        Widgets.button(
            side,
            SWT.PUSH,
            "Back",
            () -> {
              Visit last = visited.pop();
              load(last.path(), _ -> scrollTo(last.offset()));
            });
    back.setEnabled(false);
    search = Widgets.yielding(new Text(side, SWT.SEARCH));
    search.setMessage("Search");
    search.addModifyListener(_ -> fillList());
    search.addListener(SWT.DefaultSelection, _ -> findNext());
    list = new Table(side, SWT.SINGLE | SWT.BORDER);
    GridDataFactory.fillDefaults().span(2, 1).grab(true, true).hint(60, 60).applyTo(list);
    list.addListener(SWT.Selection, event -> go((String) event.item.getData(), _ -> select(0)));
    view = new ArticleView(sash, this::follow);
    sash.setWeights(1, 3);
    reading = new Latest(sash, cause -> view.show(Article.of("", cause), Map.of()));
    new Latest(sash, cause -> view.show(Article.of("", cause), Map.of()))
        .submit(
            0,
            _ -> paths().stream().map(path -> Article.of(path, Resources.text(path))).toList(),
            all -> {
              pages = all;
              load(FIRST, _ -> {});
            });
  }

  private void fillList() {
    list.removeAll();
    for (Article page : pages) {
      if (page.find(search.getText().strip(), 0).isPresent()) {
        TableItem item = new TableItem(list, SWT.NONE);
        item.setText(page.title());
        item.setData(page.path());
        if (page.path().equals(view.article().path())) {
          list.setSelection(item);
        }
      }
    }
  }

  /** Further down the page, and then on the next page that has the words. */
  private void findNext() {
    if (!select(view.control().getSelection().y) && list.getItemCount() > 0) {
      go(
          (String) list.getItem((list.getSelectionIndex() + 1) % list.getItemCount()).getData(),
          _ -> select(0));
    }
  }

  private boolean select(int from) {
    Optional<MatchResult> found =
        view.article()
            .find(search.getText().strip(), from)
            .filter(each -> each.end() > each.start());
    found.ifPresent(each -> view.control().setSelection(each.start(), each.end()));
    return found.isPresent();
  }

  private void follow(String target) {
    if (target.contains(":")) {
      Program.launch(target);
    } else {
      String[] parts = target.split("#", 2);
      go(parts[0], article -> scrollTo(article.offset(parts[parts.length - 1])));
    }
  }

  private void go(String path, Consumer<Article> then) {
    StyledText text = view.control();
    visited.push(new Visit(view.article().path(), text.getOffsetAtLine(text.getTopIndex())));
    load(path, then);
  }

  private void scrollTo(int offset) {
    view.control().setCaretOffset(offset);
    view.control().setTopIndex(view.control().getLineAtOffset(offset));
  }

  private void load(String path, Consumer<Article> then) {
    back.setEnabled(!visited.isEmpty());
    reading.submit(
        0,
        _ -> read(path),
        loaded -> {
          view.show(loaded.article(), loaded.pictures());
          fillList();
          then.accept(loaded.article());
        });
  }

  private static Loaded read(String path) {
    if (path.endsWith("/") || Resources.bytes(path).isEmpty()) {
      return new Loaded(
          Article.of(path, path + " is in the project's sources, and not in the manual."),
          Map.of());
    }
    Article article = Article.of(path, Resources.text(path));
    Map<Integer, ImageData> pictures = new HashMap<>();
    for (Article.Mark mark : article.marks()) {
      if (mark.kind() == Article.Kind.PICTURE) {
        Resources.bytes(mark.target())
            .ifPresent(
                bytes ->
                    pictures.put(mark.start(), new ImageData(new ByteArrayInputStream(bytes))));
      }
    }
    return new Loaded(article, pictures);
  }

  @Override
  public void setFocus() {
    view.control().setFocus();
  }

  private record Input() implements PassingInput {
    @Override
    public String getName() {
      return "Manual";
    }

    @Override
    public String getToolTipText() {
      return "The manual of SDTM Workbench";
    }
  }
}
