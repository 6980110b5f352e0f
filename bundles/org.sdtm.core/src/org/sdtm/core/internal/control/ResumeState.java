package org.sdtm.core.internal.control;

import java.util.Optional;
import java.util.OptionalDouble;
import org.sdtm.core.internal.march.EarlierPass;
import org.sdtm.core.internal.march.PassPlan;
import org.sdtm.core.internal.support.CheckpointData;
import org.sdtm.core.run.SavedPass;

/**
 * Where a pass of an automatic run begins: at the start, or where an earlier run left it.
 *
 * @param sums of its comparison with the pass before
 * @param isAnswer whether it is the answer, or will be once it is finished
 * @param partner the checkpoint of the pass that it was last compared with, so that an extension of
 *     the span can carry both on
 * @param confirmedUntil how far its states were found to be within the tolerance
 */
record ResumeState(
    PassPlan plan,
    EarlierPass earlier,
    CheckpointData sums,
    boolean isAnswer,
    CheckpointData partner,
    OptionalDouble confirmedUntil) {

  static ResumeState fresh(PassPlan plan, boolean isAnswer) {
    return new ResumeState(
        plan,
        EarlierPass.none(),
        new CheckpointData(),
        isAnswer,
        new CheckpointData(),
        OptionalDouble.empty());
  }

  /** What a checkpoint tells, if it is not empty. */
  static Optional<ResumeState> read(
      CheckpointData data, Optional<SavedPass> states, PassPlanner planner) {
    if (data.isEmpty()) {
      return Optional.empty();
    }
    PassPlan plan = planner.recall(data.part("plan"));
    // Steps of one size cannot go on if they do not divide an extended span.
    boolean goesOn = plan.controlled() || plan.step() == data.part("pass").number("step");
    return Optional.of(
        new ResumeState(
            plan,
            new EarlierPass(goesOn ? data.part("pass") : new CheckpointData(), states),
            goesOn ? data.part("sums") : new CheckpointData(),
            data.flag("answer"),
            data.part("partner"),
            data.has("confirmed")
                ? OptionalDouble.of(data.number("confirmed"))
                : OptionalDouble.empty()));
  }

  ResumeState with(PassPlan.Limits limits) {
    return new ResumeState(plan.with(limits), earlier, sums, isAnswer, partner, confirmedUntil);
  }
}
