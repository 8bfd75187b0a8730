/** A Driftbound plug-in: underdamped Langevin dynamics, and reports in Markdown. */
package org.example.underdamped;
