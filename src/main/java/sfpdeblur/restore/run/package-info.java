/** A job under way: its problems, their plans and their tiles. */
package sfpdeblur.restore.run;
