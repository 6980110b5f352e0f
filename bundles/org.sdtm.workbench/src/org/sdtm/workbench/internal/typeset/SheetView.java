package org.sdtm.workbench.internal.typeset;

import java.util.Optional;
import java.util.function.Supplier;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.swt.SWT;
import org.eclipse.swt.accessibility.AccessibleListener;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.sdtm.workbench.internal.support.Latest;
import org.sdtm.workbench.internal.support.Pixels;

/** A typeset sheet, as wide as its cell and as high as it needs. It is drawn off the UI thread. */
@NonNullByDefault({})
public final class SheetView extends Canvas {
  private static final int PAUSE_MILLIS = 120;

  private final Latest drawing = new Latest(this, this::failed);
  private final Runnable heightChanged;
  private Optional<Supplier<Sheet>> source = Optional.empty();
  private Optional<Sheet> sheet = Optional.empty();
  private Optional<Image> image = Optional.empty();
  private Rectangle area = new Rectangle(0, 0, 1, 1);
  private String fault = "";
  private int width;

  private record Drawn(Sheet sheet, ImageData pixels) {}

  public SheetView(Composite parent, Runnable heightChanged) {
    super(parent, SWT.DOUBLE_BUFFERED | SWT.NO_FOCUS);
    this.heightChanged = heightChanged;
    addPaintListener(event -> paint(event.gc));
    addDisposeListener(_ -> image.ifPresent(Image::dispose));
    addListener(
        SWT.Resize,
        _ -> {
          if (getSize().x != width) {
            source.ifPresent(this::show);
          }
        });
    getAccessible()
        .addAccessibleListener(AccessibleListener.getNameAdapter(event -> event.result = words()));
  }

  /** What shows, as plain text. */
  public String words() {
    return sheet.map(Sheet::words).orElse(fault);
  }

  /** The sheet is asked for off the UI thread. */
  public void show(Supplier<Sheet> next) {
    source = Optional.of(next);
    width = getSize().x;
    int room = width;
    double density = Math.max(1, getMonitor().getZoom() / 100.0);
    if (room > 0) {
      drawing.submit(
          sheet.isEmpty() ? 0 : PAUSE_MILLIS,
          _ -> {
            Sheet made = next.get();
            return new Drawn(made, Pixels.of(Typesetter.draw(made, room, density)));
          },
          drawn -> show(drawn, density));
    }
  }

  private void show(Drawn drawn, double density) {
    image.ifPresent(Image::dispose);
    image = Optional.of(new Image(getDisplay(), drawn.pixels()));
    sheet = Optional.of(drawn.sheet());
    area =
        new Rectangle(
            0, 0, (int) (drawn.pixels().width / density), (int) (drawn.pixels().height / density));
    heightChanged.run();
    redraw();
  }

  private void failed(String cause) {
    fault = cause;
    sheet = Optional.empty();
    redraw();
  }

  @Override
  public Point computeSize(int widthHint, int heightHint, boolean changed) {
    return new Point(Math.max(widthHint, 60), Math.max(area.height, 40));
  }

  private void paint(GC gc) {
    gc.setBackground(Pixels.colour(0xFFFFFF));
    gc.fillRectangle(getClientArea());
    if (sheet.isEmpty()) {
      gc.drawText(fault, 10, 10);
    } else {
      image.ifPresent(each -> Pixels.draw(gc, each, area));
    }
  }
}
