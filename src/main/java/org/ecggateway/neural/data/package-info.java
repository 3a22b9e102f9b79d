/** Folders of labelled twelve-lead recordings. */
@NullMarked
package org.ecggateway.neural.data;

import org.jspecify.annotations.NullMarked;
