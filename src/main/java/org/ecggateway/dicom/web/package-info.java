/** The messages of STOW-RS (PS3.18 10.5), apart from any web framework. */
@NullMarked
package org.ecggateway.dicom.web;

import org.jspecify.annotations.NullMarked;
