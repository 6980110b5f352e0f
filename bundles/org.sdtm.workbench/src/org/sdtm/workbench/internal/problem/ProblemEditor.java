package org.sdtm.workbench.internal.problem;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.text.Document;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IDocumentListener;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IFileEditorInput;
import org.eclipse.ui.IURIEditorInput;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.editors.text.EditorsUI;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.ide.IGotoMarker;
import org.eclipse.ui.part.MultiPageEditorActionBarContributor;
import org.eclipse.ui.part.MultiPageEditorPart;
import org.eclipse.ui.texteditor.ITextEditor;
import org.eclipse.ui.texteditor.ITextEditorActionConstants;
import org.sdtm.problem.Location;
import org.sdtm.workbench.internal.support.Faults;
import org.sdtm.workbench.internal.support.Widgets;
import org.sdtm.workbench.internal.support.Workspace;

/** Edits a problem file as text and as a form. Both pages work on one document. */
@NonNullByDefault({})
public final class ProblemEditor extends MultiPageEditorPart implements IGotoMarker {
  private static final String ID = "org.sdtm.workbench.problemEditor";
  private static final int SOURCE = 0;
  private static final int FORM = 1;

  private final SourcePage source = new SourcePage();
  private final IDocumentListener typing = new Typing();
  private IDocument document;
  private ProblemForm form;

  /**
   * Opens a problem and changes its text, as if typed: the change can be undone, and is not saved.
   */
  public static void change(IFile file, UnaryOperator<String> edit) {
    try {
      if (IDE.openEditor(Workspace.page(), file, ID) instanceof ProblemEditor editor) {
        Documents.replace(editor.document, edit.apply(editor.document.get()));
      }
    } catch (PartInitException fault) {
      Faults.show("Open " + file.getName(), fault);
    }
  }

  /** Opens a problem or any other text, with the caret at a place. */
  public static void reveal(IFile file, Location place) {
    try {
      String id =
          Workspace.PROBLEM.equals(file.getFileExtension()) ? ID : EditorsUI.DEFAULT_TEXT_EDITOR_ID;
      IEditorPart editor = IDE.openEditor(Workspace.page(), file, id);
      if (editor instanceof ProblemEditor own) {
        own.setActivePage(SOURCE);
      }
      ITextEditor text = editor.getAdapter(ITextEditor.class);
      if (text != null) {
        String content = text.getDocumentProvider().getDocument(text.getEditorInput()).get();
        text.selectAndReveal(Documents.offset(content, place), 0);
      }
    } catch (PartInitException fault) {
      Faults.show("Open " + file.getName(), fault);
    }
  }

  @Override
  protected void createPages() {
    try {
      setPageText(addPage(source, getEditorInput()), "Source");
    } catch (PartInitException fault) {
      throw new IllegalStateException(fault);
    }
    form = new ProblemForm(getContainer(), () -> document, this::fileName);
    setPageText(addPage(form.control()), "Form");
    followSource();
    source.addPropertyListener(
        (_, property) -> {
          if (property == PROP_INPUT) {
            followSource();
          }
        });
  }

  /** With its folder, from which the names of data files count. */
  private String fileName() {
    if (getEditorInput() instanceof IURIEditorInput input
        && input.getURI() != null
        && "file".equals(input.getURI().getScheme())) {
      return Path.of(input.getURI()).toString();
    }
    return getPartName();
  }

  /** The source page follows its file when that is renamed or saved under another name. */
  private void followSource() {
    setInput(source.getEditorInput());
    setPartName(getEditorInput().getName());
    if (document != null) {
      document.removeDocumentListener(typing);
    }
    // A file that cannot be read has no document; the source page then says why.
    document = Objects.requireNonNullElseGet(source.document(), Document::new);
    document.addDocumentListener(typing);
    source.typeset(document.get());
    check();
    if (getActivePage() == FORM) {
      form.rebuild();
    }
  }

  private void check() {
    if (getEditorInput() instanceof IFileEditorInput input) {
      ProblemMarkers.checkSoon(input.getFile());
    }
  }

  @Override
  protected void pageChange(int page) {
    if (page == FORM) {
      form.rebuild();
    }
    super.pageChange(page);
  }

  @Override
  public void gotoMarker(IMarker marker) {
    setActivePage(SOURCE);
    IDE.gotoMarker(source, marker);
  }

  @Override
  public void doSave(IProgressMonitor monitor) {
    source.doSave(monitor);
  }

  @Override
  public void doSaveAs() {
    source.doSaveAs();
  }

  @Override
  public boolean isSaveAsAllowed() {
    return true;
  }

  @Override
  public void dispose() {
    if (document != null) {
      document.removeDocumentListener(typing);
    }
    super.dispose();
    // Changes that were not saved take their faults with them.
    if (!PlatformUI.getWorkbench().isClosing()) {
      check();
    }
  }

  private final class Typing implements IDocumentListener {
    @Override
    public void documentAboutToBeChanged(DocumentEvent event) {}

    @Override
    public void documentChanged(DocumentEvent event) {
      source.typeset(document.get());
      check();
      if (getActivePage() == FORM) {
        // A change of the whole text comes from the disk, not from a field.
        boolean whole = event.getText().length() == document.getLength();
        Widgets.later(whole ? form::rebuild : form::update);
      }
    }
  }

  /** Connects the Edit menu to the source page. The form shares its undo and redo. */
  public static final class Actions extends MultiPageEditorActionBarContributor {
    private static final List<String> HISTORY =
        List.of(ITextEditorActionConstants.UNDO, ITextEditorActionConstants.REDO);
    private static final List<String> SOURCE_ONLY =
        List.of(
            ITextEditorActionConstants.CUT,
            ITextEditorActionConstants.COPY,
            ITextEditorActionConstants.PASTE,
            ITextEditorActionConstants.DELETE,
            ITextEditorActionConstants.SELECT_ALL,
            ITextEditorActionConstants.FIND);

    private ProblemEditor editor;

    @Override
    public void setActiveEditor(IEditorPart part) {
      editor = part instanceof ProblemEditor own ? own : null;
      super.setActiveEditor(part);
    }

    @Override
    public void setActivePage(IEditorPart page) {
      for (String id : HISTORY) {
        getActionBars()
            .setGlobalActionHandler(id, editor == null ? null : editor.source.getAction(id));
      }
      for (String id : SOURCE_ONLY) {
        getActionBars()
            .setGlobalActionHandler(
                id, page instanceof ITextEditor text ? text.getAction(id) : null);
      }
      getActionBars().updateActionBars();
    }
  }
}
