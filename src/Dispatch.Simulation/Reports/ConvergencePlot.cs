using Dispatch.Planning.Blockages;
using Dispatch.Simulation.Studies;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Dispatch.Simulation.Reports;

/// <summary>
/// Plots how the planner's estimate of the zones' mean free time, or mean blocked time, approaches the truth during a run. It has a line
/// for each of the study's variants (ways to plan) that learns those means.
/// </summary>
internal static class ConvergencePlot
{
    private const double HeadroomFactor = 1.15;

    /// <param name="cells">Points of the study's grid that have the same true means. Each line is the median over their runs.</param>
    /// <param name="meanOf">Picks the mean free time or the mean blocked time.</param>
    public static PlotModel Draw(StudyResult result, IReadOnlyList<Cell> cells, string title, Func<ZoneRates, double> meanOf)
    {
        var plot = PlotStyle.EmptyPlot();
        var trueSeconds = meanOf(cells[0].Rates!.Value);
        var highestSeconds = trueSeconds;
        foreach (var (index, variant) in result.Study.Variants.Index())
        {
            var line = new LineSeries { Color = OxyColor.Parse(PlotStyle.ColourOfVariant(index)) };
            foreach (var estimate in result.MedianEstimates(cells, variant))
            {
                var estimatedSeconds = meanOf(estimate.Rates);
                line.Points.Add(new DataPoint(estimate.Seconds, estimatedSeconds));
                highestSeconds = double.MaxNumber(highestSeconds, estimatedSeconds);
            }

            plot.Series.Add(line);
        }

        var timeAxis = new LinearAxis { Position = AxisPosition.Bottom, Title = "time, s", MinorTickSize = 0, IntervalLength = 80 };
        var meanAxis = PlotStyle.VerticalAxis(title);
        meanAxis.Minimum = 0;
        meanAxis.Maximum = HeadroomFactor * highestSeconds;
        plot.Axes.Add(timeAxis);
        plot.Axes.Add(meanAxis);
        plot.Annotations.Add(PlotStyle.ReferenceLine(trueSeconds, "true"));
        return plot;
    }
}
