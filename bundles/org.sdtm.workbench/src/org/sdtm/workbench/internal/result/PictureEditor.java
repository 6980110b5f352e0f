package org.sdtm.workbench.internal.result;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.eclipse.core.resources.IFile;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.swt.SWTException;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.sdtm.figures.render.Pictures;
import org.sdtm.workbench.internal.support.Latest;
import org.sdtm.workbench.internal.support.Workspace;

/** Shows a saved picture or plays an animation, which would otherwise open as text. */
@NonNullByDefault({})
public final class PictureEditor extends ReadingEditor<PictureEditor.Picture> {
  /** A hidden animation rests, and looks this often whether it shows again. */
  private static final int HIDDEN_MILLIS = 300;

  /** {@code more} is absent if it stands still. */
  record Picture(Frames.Frame first, Optional<Frames> more) {}

  @Override
  protected Picture read(List<IFile> files) {
    Path file = Workspace.path(files.getFirst());
    if (Pictures.isAnimation(file)) {
      Frames frames = new Frames(file);
      return new Picture(frames.next(), Optional.of(frames).filter(each -> each.count() > 1));
    }
    try {
      return new Picture(new Frames.Frame(new ImageData(file.toString()), 0), Optional.empty());
    } catch (SWTException _) {
      throw Frames.unreadable(files.getFirst().getName());
    }
  }

  @Override
  protected Control show(Composite parent, Picture picture) {
    PictureView view = new PictureView(parent, picture.first().pixels());
    Latest decoding = new Latest(view, this::refuse);
    picture.more().ifPresent(frames -> play(view, decoding, frames, picture.first().millis()));
    return view;
  }

  private static void play(PictureView view, Latest decoding, Frames frames, int millis) {
    if (view.isDisposed()) {
      return;
    }
    if (!view.isVisible()) {
      view.getDisplay().timerExec(HIDDEN_MILLIS, () -> play(view, decoding, frames, millis));
      return;
    }
    decoding.submit(
        millis,
        _ -> frames.next(),
        frame -> {
          view.show(frame.pixels());
          play(view, decoding, frames, frame.millis());
        });
  }
}
