/**
 * How far an approximation is from a posterior: the requests and the certificate that answers them.
 */
@NullMarked
package io.driftbound.certify;

import org.jspecify.annotations.NullMarked;
