<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension id="application" point="org.eclipse.core.runtime.applications">
    <application><run class="org.sdtm.workbench.internal.app.Application"/></application>
  </extension>
  <extension id="product" point="org.eclipse.core.runtime.products">
    <product name="SDTM Workbench" application="org.sdtm.workbench.application">
      <property name="appName" value="SDTM Workbench"/>
      <property name="windowImages" value="icons/app.svg,icons/banner.svg"/>
      <property name="aboutImage" value="icons/about.svg"/>
      <property name="aboutText" value="SDTM Workbench&#10;Version {0}&#10;&#10;Solves partial differential equations to a tolerance: in time, steady or for their eigenvalues.&#10;&#10;Its method of classical integrators on a random neural basis is from Wang, Chen and Luo, Semi-Discrete in Time Method for Time-Dependent Equations by Random Neural Basis.&#10;&#10;Built on the Eclipse Platform, SWTChart, JFreeChart and JLaTeXMath."/>
      <property name="preferenceCustomization" value="plugin_customization.ini"/>
      <property name="cssTheme" value="org.eclipse.e4.ui.css.theme.e4_default"/>
      <property name="applicationCSSResources" value="platform:/plugin/org.eclipse.ui.themes/images/"/>
    </product>
  </extension>
  <extension point="org.eclipse.ui.perspectives">
    <perspective id="org.sdtm.workbench.perspective" name="SDTM" icon="icons/app.svg"
        class="org.sdtm.workbench.internal.app.Perspective"/>
  </extension>
  <extension point="org.eclipse.ui.views">
    <view id="org.sdtm.workbench.livePlot" name="Live Plot" icon="icons/result.svg"
        class="org.sdtm.workbench.internal.launch.LivePlotView"/>
    <view id="org.sdtm.workbench.problems" name="Problems" icon="icons/fault.svg"
        class="org.sdtm.workbench.internal.problem.FaultsView"/>
  </extension>
  <extension point="org.eclipse.ui.ide.markerSupport">
    <markerField id="org.sdtm.workbench.placeField" name="Place"
        class="org.sdtm.workbench.internal.problem.FaultsView$Place"/>
    <markerField id="org.sdtm.workbench.causeField" name="Description"
        class="org.sdtm.workbench.internal.problem.FaultsView$Cause"/>
    <markerContentGenerator id="org.sdtm.workbench.faults" name="Problems">
      <markerFieldReference id="org.sdtm.workbench.placeField"/>
      <markerFieldReference id="org.sdtm.workbench.causeField"/>
      <markerTypeReference id="org.sdtm.workbench.fault"/>
    </markerContentGenerator>
  </extension>

  <extension point="org.eclipse.core.contenttype.contentTypes">
    <content-type id="org.sdtm.workbench.problem" name="SDTM problem" file-extensions="toml"
        base-type="org.eclipse.core.runtime.text" default-charset="UTF-8"/>
    <content-type id="org.sdtm.workbench.convergence" name="SDTM convergence study" file-patterns="*.convergence.csv"/>
    <content-type id="org.sdtm.workbench.sweep" name="SDTM sweep" file-names="summary.csv"
        describer="org.sdtm.workbench.internal.result.SweepEditor$Describer"/>
  </extension>
  <extension point="org.eclipse.ui.editors">
    <editor id="org.sdtm.workbench.problemEditor" name="Problem Editor" icon="icons/problem.svg" default="true"
        class="org.sdtm.workbench.internal.problem.ProblemEditor"
        contributorClass="org.sdtm.workbench.internal.problem.ProblemEditor$Actions">
      <contentTypeBinding contentTypeId="org.sdtm.workbench.problem"/>
    </editor>
    <editor id="org.sdtm.workbench.resultEditor" name="Result Editor" icon="icons/result.svg" default="true"
        extensions="sdtm" class="org.sdtm.workbench.internal.result.ResultEditor"/>
    <editor id="org.sdtm.workbench.convergenceEditor" name="Convergence Study" icon="icons/converge.svg" default="true"
        class="org.sdtm.workbench.internal.result.ConvergenceEditor">
      <contentTypeBinding contentTypeId="org.sdtm.workbench.convergence"/>
    </editor>
    <editor id="org.sdtm.workbench.pictureEditor" name="Picture" icon="icons/picture.svg" default="true"
        extensions="png,svg,gif" class="org.sdtm.workbench.internal.result.PictureEditor"/>
    <editor id="org.sdtm.workbench.sweepEditor" name="Sweep" icon="icons/sweep.svg" default="true"
        class="org.sdtm.workbench.internal.result.SweepEditor">
      <contentTypeBinding contentTypeId="org.sdtm.workbench.sweep"/>
    </editor>
    <editor id="org.sdtm.workbench.whatIfEditor" name="What If" icon="icons/what-if.svg"
        class="org.sdtm.workbench.internal.result.WhatIfEditor"/>
    <editor id="org.sdtm.workbench.exportEditor" name="Exported Data" icon="icons/export.svg" default="true"
        extensions="nc,mat,npz,h5,vtu" class="org.sdtm.workbench.internal.result.ExportEditor"/>
    <editor id="org.sdtm.workbench.manualEditor" name="Manual" icon="icons/manual.svg"
        class="org.sdtm.workbench.internal.manual.ManualEditor"/>
    <editor id="org.sdtm.workbench.welcomePage" name="Welcome" icon="icons/app.svg"
        class="org.sdtm.workbench.internal.app.WelcomePage"/>
  </extension>
  <extension point="org.eclipse.ui.elementFactories">
    <factory id="org.sdtm.workbench.comparison" class="org.sdtm.workbench.internal.result.ComparisonFactory"/>
  </extension>
  <extension id="fault" name="Fault in a problem" point="org.eclipse.core.resources.markers">
    <super type="org.eclipse.core.resources.problemmarker"/>
    <super type="org.eclipse.core.resources.textmarker"/>
  </extension>

  <extension point="org.eclipse.ui.ide.markerResolution">
    <markerResolutionGenerator markerType="org.sdtm.workbench.fault" class="org.sdtm.workbench.internal.problem.QuickFixes"/>
  </extension>
  <extension point="org.eclipse.ui.console.consolePatternMatchListeners">
    <consolePatternMatchListener id="org.sdtm.workbench.places" regex="(?m)^.*:\d+:.*$" qualifier=":\d+:"
        class="org.sdtm.workbench.internal.launch.ConsoleLinks">
      <enablement><instanceof value="org.eclipse.debug.ui.console.IConsole"/></enablement>
    </consolePatternMatchListener>
  </extension>

  <extension point="org.eclipse.ui.newWizards">
    <category id="org.sdtm.workbench.wizards" name="SDTM"/>
    <wizard id="org.sdtm.workbench.newProblemWizard" name="Problem" icon="icons/problem.svg"
        category="org.sdtm.workbench.wizards" class="org.sdtm.workbench.internal.wizard.NewProblemWizard"/>
    <wizard id="org.sdtm.workbench.newProjectWizard" name="Project" icon="icons/project.svg"
        category="org.sdtm.workbench.wizards" class="org.sdtm.workbench.internal.wizard.NewProjectWizard"/>
    <wizard id="org.sdtm.workbench.newPluginWizard" name="Plug-in" icon="icons/plugin.svg"
        category="org.sdtm.workbench.wizards" class="org.sdtm.workbench.internal.wizard.NewPluginWizard"/>
  </extension>
  <extension point="org.eclipse.ui.exportWizards">
    <wizard id="org.sdtm.workbench.exportWizard" name="Result as a Table or Picture" icon="icons/result.svg"
        class="org.sdtm.workbench.internal.wizard.ExportWizard"/>
  </extension>

  <extension point="org.eclipse.debug.core.launchConfigurationTypes">
    <launchConfigurationType id="org.sdtm.workbench.solve" name="SDTM Problem" modes="run"
        delegate="org.sdtm.workbench.internal.launch.SolveDelegate"/>
  </extension>
  <extension point="org.eclipse.debug.ui.launchConfigurationTypeImages">
    <launchConfigurationTypeImage id="org.sdtm.workbench.solveImage" configTypeID="org.sdtm.workbench.solve"
        icon="icons/problem.svg"/>
  </extension>
  <extension point="org.eclipse.debug.ui.launchConfigurationTabGroups">
    <launchConfigurationTabGroup id="org.sdtm.workbench.solveTabs" type="org.sdtm.workbench.solve"
        description="Solve a problem in the background" class="org.sdtm.workbench.internal.launch.SolveTab$Tabs"/>
  </extension>
  <!-- Run As only asks whether such an adapter is declared. -->
  <extension point="org.eclipse.core.runtime.adapters">
    <factory class="" adaptableType="org.eclipse.core.resources.IFile">
      <adapter type="org.eclipse.debug.ui.actions.ILaunchable"/>
    </factory>
  </extension>
  <extension point="org.eclipse.debug.ui.launchShortcuts">
    <shortcut id="org.sdtm.workbench.solveShortcut" label="SDTM Problem" icon="icons/run.svg" modes="run"
        class="org.sdtm.workbench.internal.launch.SolveShortcut">
      <contextualLaunch>
        <enablement>
          <with variable="selection">
            <count value="1"/>
            <iterate>
              <adapt type="org.eclipse.core.resources.IResource">
                <test property="org.eclipse.core.resources.extension" value="toml"/>
              </adapt>
            </iterate>
          </with>
        </enablement>
      </contextualLaunch>
      <configurationType id="org.sdtm.workbench.solve"/>
    </shortcut>
  </extension>

  <extension point="org.eclipse.ui.commands">
    <command id="org.sdtm.workbench.newProblem" name="New Problem..." description="Make a problem from an equation or an example"
        defaultHandler="org.sdtm.workbench.internal.app.Commands"/>
    <command id="org.sdtm.workbench.newProject" name="New Project..." description="Make a folder for problems and results"
        defaultHandler="org.sdtm.workbench.internal.app.Commands"/>
    <command id="org.sdtm.workbench.newPlugin" name="New Plug-in..." description="Write a small working plug-in to start from"
        defaultHandler="org.sdtm.workbench.internal.app.Commands"/>
    <command id="org.sdtm.workbench.openFile" name="Open File..." description="Open a problem or a result from anywhere"
        defaultHandler="org.sdtm.workbench.internal.app.Commands"/>
    <command id="org.sdtm.workbench.export" name="Export Result..." description="Write a result as a table or a picture"
        defaultHandler="org.sdtm.workbench.internal.app.Commands"/>
    <command id="org.sdtm.workbench.run" name="Run" description="Solve the selected problem, or repeat the last run"
        defaultHandler="org.sdtm.workbench.internal.app.Commands"/>
    <command id="org.sdtm.workbench.stop" name="Stop" description="Stop every run, and keep what it has saved"
        defaultHandler="org.sdtm.workbench.internal.app.StopHandler"/>
    <command id="org.sdtm.workbench.configurations" name="Run Configurations..." description="Solve with overrides or another method"
        defaultHandler="org.sdtm.workbench.internal.app.Commands"/>
    <command id="org.sdtm.workbench.converge" name="Convergence Study..." description="Plot the error against the step or the width"
        defaultHandler="org.sdtm.workbench.internal.app.Commands"/>
    <command id="org.sdtm.workbench.compare" name="Compare Results..." description="Overlay results and plot their differences"
        defaultHandler="org.sdtm.workbench.internal.app.Commands"/>
    <command id="org.sdtm.workbench.whatIf" name="What If" description="Move a problem's parameters with sliders"
        defaultHandler="org.sdtm.workbench.internal.app.Commands"/>
    <command id="org.sdtm.workbench.sweep" name="Sweep..." description="Solve for many values of a parameter, and plot a quantity against it"
        defaultHandler="org.sdtm.workbench.internal.app.Commands"/>
    <command id="org.sdtm.workbench.resume" name="Resume" description="Go on with a result whose run was cut short"
        defaultHandler="org.sdtm.workbench.internal.app.Commands"/>
    <command id="org.sdtm.workbench.buildPlugin" name="Build Plug-in" description="Compile, pack and test the selected plug-in"
        defaultHandler="org.sdtm.workbench.internal.app.Commands"/>
    <command id="org.sdtm.workbench.installPlugin" name="Build and Install Plug-in" description="Build the selected plug-in, and install it if its tests pass"
        defaultHandler="org.sdtm.workbench.internal.app.Commands"/>
    <command id="org.sdtm.workbench.manual" name="Manual" description="Read the manual"
        defaultHandler="org.sdtm.workbench.internal.app.Commands"/>
    <command id="org.sdtm.workbench.welcome" name="Welcome" description="Show the ways to start"
        defaultHandler="org.sdtm.workbench.internal.app.Commands"/>
  </extension>
  <extension point="org.eclipse.ui.commandImages">
    <image commandId="org.sdtm.workbench.newProblem" icon="icons/problem.svg"/>
    <image commandId="org.sdtm.workbench.newProject" icon="icons/project.svg"/>
    <image commandId="org.sdtm.workbench.newPlugin" icon="icons/plugin.svg"/>
    <image commandId="org.sdtm.workbench.run" icon="icons/run.svg"/>
    <image commandId="org.sdtm.workbench.stop" icon="icons/stop.svg"/>
    <image commandId="org.sdtm.workbench.configurations" icon="icons/configurations.svg"/>
    <image commandId="org.sdtm.workbench.converge" icon="icons/converge.svg"/>
    <image commandId="org.sdtm.workbench.compare" icon="icons/compare.svg"/>
    <image commandId="org.sdtm.workbench.whatIf" icon="icons/what-if.svg"/>
    <image commandId="org.sdtm.workbench.sweep" icon="icons/sweep.svg"/>
    <image commandId="org.sdtm.workbench.manual" icon="icons/manual.svg"/>
    <image commandId="org.sdtm.workbench.welcome" icon="icons/app.svg"/>
  </extension>
  <extension point="org.eclipse.ui.bindings">
    <scheme id="org.sdtm.workbench.keys" name="SDTM" parentId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="org.sdtm.workbench.newProblem" sequence="M1+N" schemeId="org.sdtm.workbench.keys"/>
    <key commandId="org.sdtm.workbench.openFile" sequence="M1+O" schemeId="org.sdtm.workbench.keys"/>
    <key commandId="org.sdtm.workbench.run" sequence="M1+R" schemeId="org.sdtm.workbench.keys"/>
    <key commandId="org.sdtm.workbench.manual" sequence="F1" schemeId="org.sdtm.workbench.keys"/>
    <key commandId="org.sdtm.workbench.stop" sequence="M1+F2" schemeId="org.sdtm.workbench.keys"/>
  </extension>
  <extension point="org.eclipse.core.expressions.definitions">
    <definition id="org.sdtm.workbench.onProblems">
      <with variable="activeMenuSelection">
        <iterate ifEmpty="false">
          <adapt type="org.eclipse.core.resources.IFile">
            <test property="org.eclipse.core.resources.extension" value="toml"/>
          </adapt>
        </iterate>
      </with>
    </definition>
    <definition id="org.sdtm.workbench.onResults">
      <with variable="activeMenuSelection">
        <iterate ifEmpty="false">
          <adapt type="org.eclipse.core.resources.IFile">
            <test property="org.eclipse.core.resources.extension" value="sdtm"/>
          </adapt>
        </iterate>
      </with>
    </definition>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="popup:org.eclipse.ui.navigator.ProjectExplorer#PopupMenu?after=additions">
      <command commandId="org.sdtm.workbench.whatIf">
        <visibleWhen><reference definitionId="org.sdtm.workbench.onProblems"/></visibleWhen>
      </command>
      <command commandId="org.sdtm.workbench.sweep">
        <visibleWhen><reference definitionId="org.sdtm.workbench.onProblems"/></visibleWhen>
      </command>
      <command commandId="org.sdtm.workbench.converge">
        <visibleWhen><reference definitionId="org.sdtm.workbench.onProblems"/></visibleWhen>
      </command>
      <command commandId="org.sdtm.workbench.resume">
        <visibleWhen><reference definitionId="org.sdtm.workbench.onResults"/></visibleWhen>
      </command>
      <command commandId="org.sdtm.workbench.compare">
        <visibleWhen><reference definitionId="org.sdtm.workbench.onResults"/></visibleWhen>
      </command>
      <command commandId="org.sdtm.workbench.export">
        <visibleWhen><reference definitionId="org.sdtm.workbench.onResults"/></visibleWhen>
      </command>
    </menuContribution>
  </extension>

  <!-- Hides what the platform contributes for programming and version control. -->
  <extension point="org.eclipse.ui.activities">
    <activity id="org.sdtm.workbench.programming" name="Programming">
      <enabledWhen><not><and/></not></enabledWhen>
    </activity>
    <activityPatternBinding activityId="org.sdtm.workbench.programming"
        pattern="org\.eclipse\.(team\.ui|compare)/.*"/>
    <activityPatternBinding activityId="org.sdtm.workbench.programming"
        pattern="org\.eclipse\.debug\.(core|ui)/.*(GroupLaunch|contextualLaunch\.(debug|profile)).*"/>
  </extension>
</plugin>
