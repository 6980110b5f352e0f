package org.sdtm.workbench.internal.problem;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.text.contentassist.CompletionProposal;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.quickassist.IQuickAssistInvocationContext;
import org.eclipse.jface.text.quickassist.IQuickAssistProcessor;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.ui.IMarkerResolution;
import org.eclipse.ui.IMarkerResolutionGenerator2;
import org.eclipse.ui.texteditor.MarkerAnnotation;
import org.sdtm.problem.Location;

/** Offers the fixes of faults: in the source page, and in the Problems view. */
@NonNullByDefault({})
public final class QuickFixes implements IMarkerResolutionGenerator2 {
  /** An attribute of markers whose fault is in the problem's own text. */
  static final String COLUMN = "org.sdtm.column";

  private static Optional<Fix> fix(IMarker marker, String text) {
    int column = marker.getAttribute(COLUMN, -1);
    Location place = new Location("", marker.getAttribute(IMarker.LINE_NUMBER, 0), column);
    return column < 0
        ? Optional.empty()
        : Fix.of(text, place, marker.getAttribute(IMarker.MESSAGE, ""));
  }

  @Override
  public boolean hasResolutions(IMarker marker) {
    return Fix.isSuggested(marker.getAttribute(IMarker.MESSAGE, ""));
  }

  @Override
  public IMarkerResolution[] getResolutions(IMarker marker) {
    IFile file = (IFile) marker.getResource();
    String text = ProblemMarkers.text(file);
    return fix(marker, text).map(fix -> new Resolution(file, text, fix)).stream()
        .toArray(IMarkerResolution[]::new);
  }

  private record Resolution(IFile file, String text, Fix fix) implements IMarkerResolution {
    @Override
    public String getLabel() {
      return fix.label();
    }

    @Override
    public void run(IMarker marker) {
      ProblemEditor.change(file, now -> now.equals(text) ? fix.applied(now) : now);
    }
  }

  /** Proposes the fixes on the line of the caret. */
  static final class OnLine implements IQuickAssistProcessor {
    @Override
    public ICompletionProposal[] computeQuickAssistProposals(
        IQuickAssistInvocationContext context) {
      ISourceViewer viewer = context.getSourceViewer();
      return at(viewer, viewer.getSelectedRange().x).stream()
          .map(
              fix ->
                  new CompletionProposal(
                      fix.meant(),
                      fix.span().start(),
                      fix.wrong().length(),
                      fix.meant().length(),
                      null,
                      fix.label(),
                      null,
                      null))
          .toArray(ICompletionProposal[]::new);
    }

    static List<Fix> at(ISourceViewer viewer, int offset) {
      String text = viewer.getDocument().get();
      List<Fix> fixes = new ArrayList<>();
      viewer
          .getAnnotationModel()
          .getAnnotationIterator()
          .forEachRemaining(
              each -> {
                if (each instanceof MarkerAnnotation marked) {
                  fix(marked.getMarker(), text).ifPresent(fixes::add);
                }
              });
      return fixes.stream()
          .filter(
              fix ->
                  text.lastIndexOf('\n', fix.span().start()) == text.lastIndexOf('\n', offset - 1))
          .distinct()
          .sorted(Comparator.comparingInt(fix -> Math.abs(fix.span().start() - offset)))
          .toList();
    }

    @Override
    public boolean canFix(Annotation annotation) {
      return annotation.getText() != null && Fix.isSuggested(annotation.getText());
    }

    @Override
    public boolean canAssist(IQuickAssistInvocationContext context) {
      return false;
    }

    @Override
    public String getErrorMessage() {
      return null;
    }
  }
}
