package org.sdtm.workbench.internal.support;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationTargetException;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ILog;
import org.eclipse.jface.dialogs.MessageDialog;
import org.sdtm.core.run.BrokenContributionException;
import org.sdtm.problem.BadInputException;
import org.sdtm.problem.Diagnostic;
import org.sdtm.problem.Location;

/** Words whatever went wrong. Only a fault of the product itself goes to the error log. */
public final class Faults {
  private Faults() {}

  public static String explain(Throwable fault) {
    return switch (fault) {
      case InvocationTargetException wrapper -> explain(wrapper.getTargetException());
      case BadInputException _,
          IOException _,
          UncheckedIOException _,
          CoreException _,
          BrokenContributionException _ ->
          String.valueOf(fault.getMessage());
      case OutOfMemoryError _ ->
          "There is not enough memory for this. Start the workbench with more, as in SDTM_JAVA_OPTIONS=-Xmx16g.";
      default -> {
        ILog.of(Faults.class).error("An internal fault", fault);
        yield "An internal fault, not one in your input: "
            + fault
            + "\nThe details are in .metadata/.log in the workspace.";
      }
    };
  }

  /** Explains in a dialog; from any thread. */
  public static void show(String title, Throwable fault) {
    String message = explain(fault);
    Widgets.later(() -> MessageDialog.openError(Widgets.shell(), title, message));
  }

  /** Bad input that concerns a whole file or setting. */
  public static BadInputException at(Object place, String cause) {
    return new BadInputException(new Location(String.valueOf(place), 0, 0), cause);
  }

  /** The same faults, with their files named from the folder of the given one. */
  public static BadInputException beside(String file, BadInputException fault) {
    return new BadInputException(
        fault.diagnostics().stream().map(each -> beside(file, each)).toList());
  }

  public static Diagnostic beside(String file, Diagnostic fault) {
    String folder = file.substring(0, file.lastIndexOf(File.separatorChar) + 1);
    Location place = fault.location();
    String name = place.file().substring(place.file().startsWith(folder) ? folder.length() : 0);
    return new Diagnostic(new Location(name, place.line(), place.column()), fault.message());
  }
}
