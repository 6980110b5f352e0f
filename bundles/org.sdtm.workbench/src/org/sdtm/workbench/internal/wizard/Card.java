package org.sdtm.workbench.internal.wizard;

import java.util.Optional;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.resource.FontDescriptor;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.resource.ResourceManager;
import org.eclipse.swt.SWT;
import org.eclipse.swt.accessibility.AccessibleListener;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.graphics.TextLayout;
import org.eclipse.swt.graphics.TextStyle;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.sdtm.workbench.internal.support.Pixels;

/** A template in the gallery: its thumbnail over its name and title. */
@NonNullByDefault({})
final class Card extends Canvas {
  /** Thumbnails have twice the pixels, for dense screens. */
  private static final Rectangle PICTURE =
      new Rectangle(5, 5, Thumbnail.WIDTH / 2, Thumbnail.HEIGHT / 2);

  private final Template template;
  private Optional<Image> image = Optional.empty();
  private boolean selected;

  Card(Composite parent, Template template) {
    super(parent, SWT.DOUBLE_BUFFERED);
    this.template = template;
    String words = template.name() + ": " + template.title();
    setToolTipText(words);
    getAccessible()
        .addAccessibleListener(AccessibleListener.getNameAdapter(event -> event.result = words));
    addPaintListener(event -> paint(event.gc));
    addDisposeListener(_ -> image.ifPresent(Image::dispose));
  }

  Template template() {
    return template;
  }

  boolean hasPicture() {
    return image.isPresent();
  }

  void show(ImageData pixels) {
    image = Optional.of(new Image(getDisplay(), pixels));
    redraw();
  }

  void setSelected(boolean on) {
    selected = on;
    redraw();
  }

  /** With room for four lines of words. */
  @Override
  public Point computeSize(int widthHint, int heightHint, boolean changed) {
    int line = getFont().getFontData()[0].getHeight() * getDisplay().getDPI().y / 72 + 2;
    return new Point(PICTURE.width + 2 * PICTURE.x, PICTURE.height + 3 * PICTURE.y + 4 * line);
  }

  private void paint(GC gc) {
    Rectangle whole = getClientArea();
    gc.setBackground(Pixels.colour(selected ? 0xCFE4F7 : 0xFFFFFF));
    gc.fillRectangle(whole);
    image.ifPresent(each -> Pixels.draw(gc, each, PICTURE));
    gc.setForeground(Pixels.colour(selected ? 0x0072B2 : 0xD0D0D0));
    gc.drawRectangle(PICTURE);
    FontDescriptor small = JFaceResources.getDialogFontDescriptor().increaseHeight(-1);
    ResourceManager fonts = JFaceResources.getResources();
    TextLayout words = new TextLayout(getDisplay());
    words.setFont(fonts.get(small));
    words.setWidth(PICTURE.width);
    words.setText(template.name() + "\n" + template.title());
    words.setStyle(
        new TextStyle(fonts.get(small.setStyle(SWT.BOLD)), null, null),
        0,
        template.name().length() - 1);
    gc.setForeground(Pixels.colour(0x202020));
    words.draw(gc, PICTURE.x, PICTURE.height + 2 * PICTURE.y);
    words.dispose();
  }
}
