/** Where a command's images come from, and where what it makes goes. */
package sfpdeblur.commands.images;
