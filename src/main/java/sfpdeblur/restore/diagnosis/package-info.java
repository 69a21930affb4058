/** The one picture by which a person can judge a run. */
package sfpdeblur.restore.diagnosis;
