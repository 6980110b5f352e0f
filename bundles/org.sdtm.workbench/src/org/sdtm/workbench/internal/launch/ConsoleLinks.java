package org.sdtm.workbench.internal.launch;

import java.io.File;
import java.util.Optional;
import org.eclipse.core.resources.IFile;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.ui.console.IHyperlink;
import org.eclipse.ui.console.IPatternMatchListenerDelegate;
import org.eclipse.ui.console.PatternMatchEvent;
import org.eclipse.ui.console.TextConsole;
import org.sdtm.problem.Location;
import org.sdtm.workbench.internal.problem.ProblemEditor;
import org.sdtm.workbench.internal.support.Workspace;

/** Turns the places in a run's errors and warnings into links. */
@NonNullByDefault({})
public final class ConsoleLinks implements IPatternMatchListenerDelegate {
  private volatile TextConsole console;

  @Override
  public void connect(TextConsole connected) {
    console = connected;
  }

  @Override
  public void disconnect() {
    console = null;
  }

  @Override
  public void matchFound(PatternMatchEvent event) {
    TextConsole current = console;
    if (current == null) {
      return;
    }
    try {
      Optional<Mention> found =
          Mention.in(current.getDocument().get(event.getOffset(), event.getLength()));
      Optional<IFile> file =
          found.flatMap(each -> Workspace.at(new File(each.place().file()).toURI()));
      if (found.isPresent() && file.isPresent()) {
        Mention mention = found.get();
        current.addHyperlink(
            new Link(file.get(), mention.place()),
            event.getOffset() + mention.start(),
            mention.end() - mention.start());
      }
    } catch (BadLocationException _) {
      // The console was cleared meanwhile.
    }
  }

  private record Link(IFile file, Location place) implements IHyperlink {
    @Override
    public void linkActivated() {
      ProblemEditor.reveal(file, place);
    }

    @Override
    public void linkEntered() {}

    @Override
    public void linkExited() {}
  }
}
