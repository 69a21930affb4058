/** One restoration made ready from the options, and who runs it. */
package sfpdeblur.commands.task;
