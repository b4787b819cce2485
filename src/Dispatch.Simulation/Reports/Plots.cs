using System.Globalization;
using Dispatch.Planning.Blockages;
using Dispatch.Simulation.Studies;
using MathNet.Numerics.Statistics;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;
using static System.FormattableString;

namespace Dispatch.Simulation.Reports;

internal static class Plots
{
    // Paul Tol's muted scheme, which colour-blind readers can tell apart.
    private static readonly string[] Palette =
        ["#332288", "#CC6677", "#DDCC77", "#117733", "#88CCEE", "#882255", "#44AA99", "#999933", "#AA4499"];

    public static string Colour(int variant) => Palette[variant % Palette.Length];

    /// <summary>Per cent late: a group of boxes for each cell, and in it a box for each variant.</summary>
    public static PlotModel Boxes(StudyResult result, IReadOnlyList<Cell> cells)
    {
        var variants = result.Study.Variants;
        var plot = Frame();
        plot.Axes.Add(CellAxis(cells));
        var late = WithGrid(new LinearAxis { Title = "tasks late, %", MinimumPadding = 0.03, MaximumPadding = 0.05, MinimumRange = 1 });
        late.LabelFormatter = value => value is < 0 or > 100 ? "" : Invariant($"{value:0.##}");
        plot.Axes.Add(late);

        var slot = 0.8 / variants.Count;
        foreach (var (index, variant) in variants.Index())
        {
            var colour = OxyColor.Parse(Colour(index));
            var offset = (index - ((variants.Count - 1) / 2.0)) * slot;
            plot.Series.Add(new BoxPlotSeries
            {
                Fill = OxyColor.FromAColor(110, colour),
                Stroke = OxyColor.Interpolate(colour, OxyColors.Black, 0.25),
                BoxWidth = Math.Min(0.4, slot * 0.75),
                MedianThickness = 2,
                MeanThickness = 1,
                OutlierSize = 1.5,
                Items = [.. cells.Select((cell, x) => Box(x + offset, [.. LatePercents(cell, variant)]))],
            });
        }

        if (result.Study.Design.MaxLatePercent is { } limit)
        {
            plot.Annotations.Add(Level(limit, "limit"));
        }

        return plot;

        IEnumerable<double> LatePercents(Cell cell, Variant variant) => result.RunsOf(cell, variant).Select(run => run.Score.LatePercent);
    }

    /// <summary>A line for each learning variant's median estimate of one mean, in cells that share their true means.</summary>
    public static PlotModel Convergence(StudyResult result, IReadOnlyList<Cell> cells, string title, Func<ZoneRates, double> mean)
    {
        var plot = Frame();
        var truth = mean(cells[0].Rates!.Value);
        var highest = truth;
        foreach (var (index, variant) in result.Study.Variants.Index())
        {
            var line = new LineSeries { Color = OxyColor.Parse(Colour(index)) };
            line.Points.AddRange(result.MedianEstimates(cells, variant).Select(step => new DataPoint(step.Seconds, mean(step.Rates))));
            highest = line.Points.Select(point => point.Y).Append(highest).Max();
            plot.Series.Add(line);
        }

        plot.Axes.Add(new LinearAxis { Position = AxisPosition.Bottom, Title = "time, s", MinorTickSize = 0, IntervalLength = 80 });
        plot.Axes.Add(WithGrid(new LinearAxis { Title = title, Minimum = 0, Maximum = 1.15 * highest }));
        plot.Annotations.Add(Level(truth, "true"));
        return plot;
    }

    /// <summary>Tukey's box: each whisker ends at the last value within one and a half box heights.</summary>
    internal static BoxPlotItem Box(double x, double[] values)
    {
        var (lower, upper) = (values.LowerQuartile(), values.UpperQuartile());
        var reach = 1.5 * (upper - lower);
        var inside = values.ToLookup(value => value >= lower - reach && value <= upper + reach);
        return new BoxPlotItem(x, Math.Min(lower, inside[true].Min()), lower, values.Median(), upper, Math.Max(upper, inside[true].Max()))
        {
            Mean = values.Mean(),
            Outliers = [.. inside[false]],
        };
    }

    private static CategoryAxis CellAxis(IReadOnlyList<Cell> cells)
    {
        var fleetsVary = cells.Any(cell => cell.Recipe.Robots != cells[0].Recipe.Robots);
        var loadsVary = cells.Any(cell => cell.Recipe.Tasks != cells[0].Recipe.Tasks);
        var axis = new CategoryAxis
        {
            Position = AxisPosition.Bottom,
            Title = !fleetsVary ? "tasks" : loadsVary ? "robots / tasks" : "robots",
            Minimum = -0.5,
            Maximum = cells.Count - 0.5,
            MajorGridlineStyle = LineStyle.Solid,
            MajorGridlineColor = OxyColors.Gainsboro,
        };
        axis.Labels.AddRange(cells.Select(cell => cell.Recipe).Select(recipe =>
            !fleetsVary ? Invariant($"{recipe.Tasks}")
            : loadsVary ? Invariant($"{recipe.Robots} / {recipe.Tasks}")
            : Invariant($"{recipe.Robots}")));
        return axis;
    }

    private static PlotModel Frame() =>
        new() { Culture = CultureInfo.InvariantCulture, DefaultFont = "Arial", DefaultFontSize = 13, PlotAreaBorderColor = OxyColors.Gray };

    private static LinearAxis WithGrid(LinearAxis axis)
    {
        (axis.MajorGridlineStyle, axis.MajorGridlineColor) = (LineStyle.Solid, OxyColors.Gainsboro);
        (axis.MinorTickSize, axis.IntervalLength, axis.AxisTitleDistance) = (0, 36, 20);
        return axis;
    }

    private static LineAnnotation Level(double y, string name) => new()
    {
        Type = LineAnnotationType.Horizontal,
        Y = y,
        Color = OxyColors.Black,
        LineStyle = LineStyle.Dash,
        Text = name,
        TextVerticalAlignment = VerticalAlignment.Bottom,
    };
}
