/** Turns a command's fields into options that are read and written as text. */
package sfpdeblur.commands.options;
