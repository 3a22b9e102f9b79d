/** Simulated ECGs and a small EHR, to show the gateway at work with nothing else installed. */
@NullMarked
package org.ecggateway.demo;

import org.jspecify.annotations.NullMarked;
