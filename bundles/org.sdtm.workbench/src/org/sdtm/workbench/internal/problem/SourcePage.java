package org.sdtm.workbench.internal.problem;

import java.util.List;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.Separator;
import org.eclipse.jface.text.DefaultInformationControl;
import org.eclipse.jface.text.DefaultTextHover;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextHover;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.contentassist.ContentAssistant;
import org.eclipse.jface.text.contentassist.IContentAssistant;
import org.eclipse.jface.text.presentation.IPresentationReconciler;
import org.eclipse.jface.text.presentation.PresentationReconciler;
import org.eclipse.jface.text.quickassist.IQuickAssistAssistant;
import org.eclipse.jface.text.quickassist.QuickAssistAssistant;
import org.eclipse.jface.text.reconciler.IReconciler;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.layout.FillLayout;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IWorkbenchActionConstants;
import org.eclipse.ui.editors.text.EditorsUI;
import org.eclipse.ui.editors.text.TextEditor;
import org.eclipse.ui.editors.text.TextSourceViewerConfiguration;
import org.eclipse.ui.texteditor.ITextEditorActionConstants;
import org.eclipse.ui.texteditor.MarkerAnnotation;
import org.sdtm.core.solver.Extensions;
import org.sdtm.workbench.internal.support.Widgets;
import org.sdtm.workbench.internal.typeset.SheetView;

/** The problem as text, with highlighting, completion and hover help. */
@NonNullByDefault({})
final class SourcePage extends TextEditor {
  private SheetView equations;

  SourcePage() {
    setSourceViewerConfiguration(new Configuration());
  }

  @Override
  public void createPartControl(Composite parent) {
    SashForm sash = new SashForm(parent, SWT.HORIZONTAL);
    Composite text = new Composite(sash, SWT.NONE);
    text.setLayout(new FillLayout());
    super.createPartControl(text);
    getSourceViewer().getTextWidget().setLeftMargin(6);
    ScrolledComposite scrolled = Widgets.scrolled(sash, SWT.NONE);
    Composite sheet = (Composite) scrolled.getContent();
    sheet.setLayout(new FillLayout());
    equations = new SheetView(sheet, () -> Widgets.fitHeight(scrolled));
    sash.setWeights(13, 7);
  }

  /** Shows what a text says, beside it. */
  void typeset(String text) {
    equations.show(() -> new Statement(Extensions.installed(), text).whole());
  }

  IDocument document() {
    return getDocumentProvider().getDocument(getEditorInput());
  }

  /** The platform's menu is mostly about version control and programming. */
  @Override
  protected void editorContextMenuAboutToShow(IMenuManager menu) {
    for (Fix fix :
        QuickFixes.OnLine.at(getSourceViewer(), getSourceViewer().getSelectedRange().x)) {
      menu.add(
          new Action(fix.label()) {
            @Override
            public void run() {
              Documents.replace(document(), fix.applied(document().get()));
            }
          });
    }
    menu.add(new Separator());
    for (String id :
        List.of(
            ITextEditorActionConstants.UNDO,
            ITextEditorActionConstants.CUT,
            ITextEditorActionConstants.COPY,
            ITextEditorActionConstants.PASTE,
            ITextEditorActionConstants.SAVE)) {
      addAction(menu, id);
    }
    menu.add(new Separator(IWorkbenchActionConstants.MB_ADDITIONS));
  }

  private static final class Configuration extends TextSourceViewerConfiguration {
    private final Assist assist = new Assist();

    Configuration() {
      super(EditorsUI.getPreferenceStore());
    }

    @Override
    public IPresentationReconciler getPresentationReconciler(ISourceViewer viewer) {
      PresentationReconciler reconciler = new PresentationReconciler();
      Highlighter highlighter = new Highlighter();
      reconciler.setDamager(highlighter, IDocument.DEFAULT_CONTENT_TYPE);
      reconciler.setRepairer(highlighter, IDocument.DEFAULT_CONTENT_TYPE);
      return reconciler;
    }

    /** The platform's own would check the spelling of formulas. */
    @Override
    public IReconciler getReconciler(ISourceViewer viewer) {
      return null;
    }

    @Override
    public IContentAssistant getContentAssistant(ISourceViewer viewer) {
      ContentAssistant assistant = new ContentAssistant();
      assistant.setContentAssistProcessor(assist, IDocument.DEFAULT_CONTENT_TYPE);
      assistant.setInformationControlCreator(Explanation::new);
      return assistant;
    }

    @Override
    public IQuickAssistAssistant getQuickAssistAssistant(ISourceViewer viewer) {
      QuickAssistAssistant assistant = new QuickAssistAssistant();
      assistant.setQuickAssistProcessor(new QuickFixes.OnLine());
      return assistant;
    }

    @Override
    public ITextHover getTextHover(ISourceViewer viewer, String contentType) {
      return new DefaultTextHover(viewer) {
        @Override
        @SuppressWarnings("deprecation")
        public String getHoverInfo(ITextViewer text, IRegion region) {
          String fault = super.getHoverInfo(text, region);
          String words =
              fault != null
                  ? fault
                  : assist
                      .help(
                          text.getDocument().get(),
                          region.getOffset() + Math.min(1, region.getLength()))
                      .orElse(null);
          // The hover reads its text as HTML.
          return words == null
              ? null
              : words.replace("&", "&amp;").replace("<", "&lt;").replace("\n", "<br>");
        }

        @Override
        protected boolean isIncluded(Annotation annotation) {
          return annotation instanceof MarkerAnnotation;
        }
      };
    }
  }

  /** Plain text beside a proposal. Eclipse's own box cuts long lines off. */
  private static final class Explanation extends DefaultInformationControl {
    Explanation(Shell shell) {
      super(shell, (IInformationPresenter) null);
    }

    @Override
    protected void createContent(Composite parent) {
      super.createContent(parent);
      for (Control child : parent.getChildren()) {
        if (child instanceof StyledText text) {
          text.setWordWrap(true);
        }
      }
    }
  }
}
