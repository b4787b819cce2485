using Dispatch.Simulation.Generation;
using Dispatch.Simulation.Studies;
using MathNet.Numerics.Statistics;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using static System.FormattableString;

namespace Dispatch.Simulation.Reports;

/// <summary>
/// Draws a box plot of the per cent of tasks that are late. It has a group of boxes for each cell of a study (here, a demand and a fleet),
/// and in it a box for each variant (a way to plan).
/// </summary>
internal static class LatePlot
{
    // Widths are in units of the horizontal axis, on which the cells stand at 0, 1, 2 and so on.
    private const double GroupWidth = 0.8;
    private const double MaxBoxWidth = 0.4;
    private const double BoxShareOfSlot = 0.75;

    private const double MaxWhiskerInBoxHeights = 1.5;
    private const byte FillOpacity = 110;
    private const double OutlineDarkening = 0.25;

    public static PlotModel Draw(StudyResult result, IReadOnlyList<Cell> cells)
    {
        var plot = PlotStyle.EmptyPlot();
        plot.Axes.Add(CellAxis(cells));
        plot.Axes.Add(LateAxis());
        for (var variantIndex = 0; variantIndex < result.Study.Variants.Count; variantIndex++)
        {
            plot.Series.Add(BoxesOfVariant(result, cells, variantIndex));
        }

        if (result.Study.Design.MaxLatePercent is { } limit)
        {
            plot.Annotations.Add(PlotStyle.ReferenceLine(limit, "limit"));
        }

        return plot;
    }

    /// <summary>Tukey's box: each whisker ends at the last value within one and a half box heights.</summary>
    internal static BoxPlotItem Box(double x, double[] values)
    {
        var bottom = values.LowerQuartile();
        var top = values.UpperQuartile();
        var maxWhisker = MaxWhiskerInBoxHeights * (top - bottom);
        var withinWhiskers = Array.FindAll(values, IsWithinWhiskers);
        var lowerWhisker = Math.Min(bottom, withinWhiskers.Min());
        var upperWhisker = Math.Max(top, withinWhiskers.Max());
        return new BoxPlotItem(x, lowerWhisker, bottom, values.Median(), top, upperWhisker)
        {
            Mean = values.Mean(),
            Outliers = [.. values.Where(value => !IsWithinWhiskers(value))],
        };

        bool IsWithinWhiskers(double value) => value >= bottom - maxWhisker && value <= top + maxWhisker;
    }

    private static BoxPlotSeries BoxesOfVariant(StudyResult result, IReadOnlyList<Cell> cells, int variantIndex)
    {
        // Each variant has a slot in every group, and the slots are centred on the cell.
        var variants = result.Study.Variants;
        var slotWidth = GroupWidth / variants.Count;
        var middleIndex = (variants.Count - 1) / 2.0;
        var offset = (variantIndex - middleIndex) * slotWidth;

        var colour = OxyColor.Parse(PlotStyle.ColourOfVariant(variantIndex));
        var series = new BoxPlotSeries
        {
            Fill = OxyColor.FromAColor(FillOpacity, colour),
            Stroke = OxyColor.Interpolate(colour, OxyColors.Black, OutlineDarkening),
            BoxWidth = Math.Min(MaxBoxWidth, slotWidth * BoxShareOfSlot),
            MedianThickness = 2,
            MeanThickness = 1,
            OutlierSize = 1.5,
        };
        foreach (var (x, cell) in cells.Index())
        {
            var latePercents = result.RunsOf(cell, variants[variantIndex]).Select(run => run.Score.LatePercent);
            series.Items.Add(Box(x + offset, [.. latePercents]));
        }

        return series;
    }

    private static LinearAxis LateAxis()
    {
        var axis = PlotStyle.VerticalAxis("tasks late, %");
        axis.MinimumPadding = 0.03;
        axis.MaximumPadding = 0.05;
        axis.MinimumRange = 1;

        // The padding may reach past 0% or 100%, where a label would make no sense.
        axis.LabelFormatter = percent => percent is < 0 or > 100 ? "" : Invariant($"{percent:0.##}");
        return axis;
    }

    private static CategoryAxis CellAxis(IReadOnlyList<Cell> cells)
    {
        var labels = ChooseLabels(cells);
        var axis = new CategoryAxis
        {
            Position = AxisPosition.Bottom,
            Title = labels.Title,
            Minimum = -0.5,
            Maximum = cells.Count - 0.5,
            MajorGridlineStyle = LineStyle.Solid,
            MajorGridlineColor = OxyColors.Gainsboro,
        };
        axis.Labels.AddRange(cells.Select(cell => labels.LabelOf(cell.Recipe)));
        return axis;
    }

    /// <summary>The cells are labelled by what differs between them.</summary>
    private static CellLabels ChooseLabels(IReadOnlyList<Cell> cells)
    {
        var fleetsVary = cells.Any(cell => cell.Recipe.Robots != cells[0].Recipe.Robots);
        var loadsVary = cells.Any(cell => cell.Recipe.Tasks != cells[0].Recipe.Tasks);
        if (fleetsVary && loadsVary)
        {
            return new CellLabels("robots / tasks", recipe => Invariant($"{recipe.Robots} / {recipe.Tasks}"));
        }

        if (fleetsVary)
        {
            return new CellLabels("robots", recipe => Invariant($"{recipe.Robots}"));
        }

        return new CellLabels("tasks", recipe => Invariant($"{recipe.Tasks}"));
    }

    /// <summary>The title of the horizontal axis, and how each cell on that axis is labelled.</summary>
    private sealed record CellLabels(string Title, Func<ScenarioRecipe, string> LabelOf);
}
