/** Where a command runs, and how it is told of progress, results and failures. */
package sfpdeblur.commands.host;
