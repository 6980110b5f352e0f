package org.sdtm.workbench.internal.result;

import org.sdtm.workbench.internal.chart.Slice;
import org.sdtm.workbench.internal.chart.Zoom;

/** What the user has chosen to see of a result. */
record Choice(int field, int state, Slice slice, boolean fixedScale, Zoom zoom, Look look) {}
