/** What the pages and the API both do, each step with its entry in the audit trail. */
@NullMarked
package org.ecggateway.console.desk;

import org.jspecify.annotations.NullMarked;
