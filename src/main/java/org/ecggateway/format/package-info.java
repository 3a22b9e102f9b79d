/** Readers and writers between bytes and an ECG. */
@NullMarked
package org.ecggateway.format;

import org.jspecify.annotations.NullMarked;
