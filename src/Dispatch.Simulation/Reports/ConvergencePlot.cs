using Dispatch.Planning.Blockages;
using Dispatch.Simulation.Studies;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Dispatch.Simulation.Reports;

/// <summary>Plots how the planner's estimate of one mean approaches the truth, with a line for each variant that learns.</summary>
internal static class ConvergencePlot
{
    private const double HeadroomFactor = 1.15;

    /// <param name="cells">Cells that share their true means. Each line is the median over their runs.</param>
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
