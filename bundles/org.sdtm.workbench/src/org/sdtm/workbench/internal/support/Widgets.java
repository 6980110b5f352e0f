package org.sdtm.workbench.internal.support;

import java.util.Arrays;
import java.util.List;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.PlatformUI;
import org.osgi.framework.FrameworkUtil;

/** Short ways to make the controls that many pages have. */
public final class Widgets {
  private Widgets() {}

  /** Runs on the UI thread, unless the workbench is closing. */
  public static void later(Runnable action) {
    if (PlatformUI.isWorkbenchRunning()) {
      Display display = PlatformUI.getWorkbench().getDisplay();
      if (!display.isDisposed()) {
        display.asyncExec(action);
      }
    }
  }

  public static Shell shell() {
    return Workspace.page().getWorkbenchWindow().getShell();
  }

  public static ImageDescriptor icon(String name) {
    return ImageDescriptor.createFromURL(
        FrameworkUtil.getBundle(Widgets.class).getEntry("icons/" + name + ".svg"));
  }

  /** An icon that lasts as long as the control. */
  public static Image image(Control owner, String name) {
    return JFaceResources.managerFor(owner).create(icon(name));
  }

  /** A grid without margins that fills its parent's width. */
  public static Composite grid(Composite parent, int columns) {
    Composite grid = new Composite(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(columns).spacing(8, 5).applyTo(grid);
    return wide(grid);
  }

  public static <C extends Control> C wide(C control) {
    if (control.getParent().getLayout() instanceof GridLayout) {
      control.setLayoutData(new GridData(SWT.FILL, SWT.CENTER, true, false));
    }
    return control;
  }

  public static <C extends Control> C filling(C control) {
    control.setLayoutData(new GridData(SWT.FILL, SWT.FILL, true, true));
    return control;
  }

  /** Lets a control fill its cell without its content widening the page. */
  public static <C extends Control> C yielding(C control) {
    GridDataFactory.fillDefaults()
        .align(SWT.FILL, SWT.CENTER)
        .grab(true, false)
        .hint(60, SWT.DEFAULT)
        .applyTo(control);
    return control;
  }

  public static Label label(Composite parent, String text) {
    Label label = new Label(parent, SWT.NONE);
    label.setText(text);
    return label;
  }

  /** A line of text after its label, which also names it for screen readers. */
  public static Text text(Composite parent, String label, String hint) {
    label(parent, label);
    Text text = yielding(new Text(parent, SWT.BORDER));
    text.setMessage(hint);
    text.addListener(SWT.FocusIn, _ -> text.selectAll());
    return text;
  }

  public static Combo choice(Composite parent, String label, List<String> items) {
    label(parent, label);
    Combo combo = new Combo(parent, SWT.READ_ONLY);
    combo.setItems(items.toArray(new String[0]));
    combo.select(0);
    return combo;
  }

  public static Button button(Composite parent, int style, String text, Runnable action) {
    Button button = new Button(parent, style);
    button.setText(text);
    button.addListener(SWT.Selection, _ -> action.run());
    return button;
  }

  /** Shows a child of a grid, or takes it out of the layout. */
  public static void reveal(Control control, boolean shown) {
    GridData data = control.getLayoutData() instanceof GridData given ? given : new GridData();
    data.exclude = !shown;
    control.setLayoutData(data);
    control.setVisible(shown);
  }

  /** Keeps the style sheet from painting a control in the window's grey. */
  public static void keepColours(Control control) {
    control.setData("org.eclipse.e4.ui.css.disabled", true);
  }

  public static void clear(Composite parent) {
    Arrays.stream(parent.getChildren()).forEach(Control::dispose);
  }

  /** Fills a parent with a message that can be selected and copied. */
  public static Text message(Composite parent, String message) {
    Composite frame = filling(new Composite(parent, SWT.NONE));
    GridLayoutFactory.fillDefaults().margins(16, 16).applyTo(frame);
    keepColours(frame);
    Text text = new Text(frame, SWT.MULTI | SWT.WRAP | SWT.READ_ONLY);
    GridDataFactory.fillDefaults().grab(true, true).hint(60, 20).applyTo(text);
    frame.setBackground(parent.getDisplay().getSystemColor(SWT.COLOR_LIST_BACKGROUND));
    text.setText(message);
    return text;
  }

  /** A table whose columns are as wide as their content. */
  public static Table table(Composite parent, List<String> columns, List<List<String>> rows) {
    Table table = new Table(parent, SWT.FULL_SELECTION | SWT.MULTI);
    table.setHeaderVisible(true);
    columns.forEach(name -> new TableColumn(table, SWT.LEFT).setText(name));
    rows.forEach(row -> new TableItem(table, SWT.NONE).setText(row.toArray(new String[0])));
    for (TableColumn column : table.getColumns()) {
      column.pack();
      column.setWidth(column.getWidth() + 16);
    }
    return table;
  }

  /** Lets a composite scroll up and down, with its content as wide as itself. */
  public static void fitHeight(ScrolledComposite scrolled) {
    Composite content = (Composite) scrolled.getContent();
    scrolled.setMinHeight(
        content.computeSize(Math.max(120, scrolled.getClientArea().width), SWT.DEFAULT).y);
    content.layout(true, true);
  }

  /** A composite with its content, which has no layout yet. */
  public static ScrolledComposite scrolled(Composite parent, int style) {
    ScrolledComposite scrolled = new ScrolledComposite(parent, SWT.V_SCROLL | style);
    scrolled.setContent(new Composite(scrolled, SWT.NONE));
    scrolled.setExpandHorizontal(true);
    scrolled.setExpandVertical(true);
    scrolled.addListener(SWT.Resize, _ -> fitHeight(scrolled));
    return scrolled;
  }

  /** Text that wraps at the width of its cell. */
  public static Label paragraph(Composite parent, String text) {
    Label label = yielding(new Label(parent, SWT.WRAP));
    label.setText(text.replace("&", "&&"));
    return label;
  }
}
