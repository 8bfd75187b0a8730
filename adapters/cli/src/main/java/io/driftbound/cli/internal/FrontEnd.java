package io.driftbound.cli.internal;

import io.driftbound.remedy.internal.Wording;
import picocli.CommandLine.ParameterException;

/** What a user runs Driftbound through: the command itself, or a client that starts it. */
interface FrontEnd extends Wording {
  /** The lines that tell why the parser refused the arguments, with no secret among them. */
  String refusal(ParameterException problem);
}
