/** Restores many files into one folder, with one table. */
package sfpdeblur.commands.folder;
