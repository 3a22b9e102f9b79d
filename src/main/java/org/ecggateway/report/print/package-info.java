/** The printed ECG: one layout in millimetres, drawn as SVG or as PDF. */
@NullMarked
package org.ecggateway.report.print;

import org.jspecify.annotations.NullMarked;
