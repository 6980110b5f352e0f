package org.sdtm.workbench.internal.result;

import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.sdtm.workbench.internal.support.Pixels;

/** Shows a picture whole, and no larger than it is. */
final class PictureView extends Canvas {
  private Image image;

  PictureView(Composite parent, ImageData pixels) {
    super(parent, SWT.DOUBLE_BUFFERED);
    image = new Image(parent.getDisplay(), pixels);
    addPaintListener(event -> paint(event.gc));
    addDisposeListener(_ -> image.dispose());
  }

  void show(ImageData pixels) {
    image.dispose();
    image = new Image(getDisplay(), pixels);
    redraw();
  }

  Image image() {
    return image;
  }

  /** Where it is drawn. */
  Rectangle area() {
    Rectangle own = image.getBounds();
    Rectangle room = getClientArea();
    double fit = Math.min((double) room.width / own.width, (double) room.height / own.height);
    int width = (int) (own.width * Math.min(1, fit));
    int height = (int) (own.height * Math.min(1, fit));
    return new Rectangle((room.width - width) / 2, (room.height - height) / 2, width, height);
  }

  private void paint(GC gc) {
    Pixels.draw(gc, image, area());
  }
}
