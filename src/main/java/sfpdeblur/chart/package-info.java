/** Plots, montages and sheets, drawn into images with no display. */
package sfpdeblur.chart;
