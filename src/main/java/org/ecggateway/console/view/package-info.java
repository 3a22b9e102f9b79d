/** What the console shows. The pages render these records, and the API returns them as JSON. */
@NullMarked
package org.ecggateway.console.view;

import org.jspecify.annotations.NullMarked;
