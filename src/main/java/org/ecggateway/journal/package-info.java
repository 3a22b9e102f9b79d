/** Messages, reports, deliveries and the audit trail: all the SQL. */
@NullMarked
package org.ecggateway.journal;

import org.jspecify.annotations.NullMarked;
