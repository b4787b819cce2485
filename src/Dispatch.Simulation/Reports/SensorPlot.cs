using Dispatch.Simulation.Studies.Sensors;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Dispatch.Simulation.Reports;

/// <summary>Draws the late tasks that a sensor saves on each zone, with their intervals. The best zone is at the top.</summary>
internal static class SensorPlot
{
    public const int MaxZones = 12;

    private const int MaxLabelLength = 22;
    private const double LabelWidthPixels = 170;
    private const double AxisHeightPixels = 45;
    private const double MarginShare = 0.05;

    public static PlotModel Draw(SensorRanking ranking)
    {
        List<SensorOutcome> rows = [.. ranking.Zones.Take(MaxZones)];
        if (ranking.EveryZone is { } all)
        {
            rows.Add(all);
        }

        // The vertical axis counts from the bottom.
        rows.Reverse();
        var plot = PlotStyle.EmptyPlot();

        // The exporter guesses the width of text too low, and would cut the labels off.
        plot.PlotMargins = new OxyThickness(left: LabelWidthPixels, top: 0, right: 0, bottom: AxisHeightPixels);
        plot.Axes.Add(ZoneAxis(rows));
        plot.Axes.Add(SavingAxis(rows));
        plot.Annotations.Add(new LineAnnotation { Type = LineAnnotationType.Vertical, X = 0, Color = OxyColors.Black });
        foreach (var (y, outcome) in rows.Index())
        {
            plot.Series.Add(DotOf(outcome, y));
        }

        return plot;
    }

    private static ScatterErrorSeries DotOf(SensorOutcome outcome, int y)
    {
        var colour = outcome.Saved.ExcludesZero ? OxyColor.Parse(PlotStyle.ColourOfVariant(0)) : OxyColors.Gray;
        var series = new ScatterErrorSeries
        {
            MarkerType = MarkerType.Circle,
            MarkerFill = colour,
            ErrorBarColor = colour,
            ErrorBarStrokeThickness = 2,
        };
        var intervalWidth = 2 * (outcome.Saved.Margin ?? 0);
        series.Points.Add(new ScatterErrorPoint(outcome.Saved.Mean, y, errorX: intervalWidth, errorY: 0));
        return series;
    }

    private static CategoryAxis ZoneAxis(List<SensorOutcome> rows)
    {
        var axis = new CategoryAxis { Position = AxisPosition.Left, Minimum = -0.5, Maximum = rows.Count - 0.5, IsTickCentered = true };
        axis.Labels.AddRange(rows.Select(outcome => LabelOf(outcome.Placement)));
        return axis;
    }

    private static LinearAxis SavingAxis(List<SensorOutcome> rows)
    {
        // The axis holds every interval, and the savings of 0 and 1 in any case.
        var lowest = Math.Min(0, rows.Min(outcome => outcome.Saved.Low ?? outcome.Saved.Mean));
        var highest = Math.Max(1, rows.Max(outcome => outcome.Saved.High ?? outcome.Saved.Mean));
        var margin = MarginShare * (highest - lowest);
        return new LinearAxis
        {
            Position = AxisPosition.Bottom,
            Title = "late tasks saved in 1,000 tasks",
            Minimum = lowest - margin,
            Maximum = highest + margin,
            MajorGridlineStyle = LineStyle.Solid,
            MajorGridlineColor = OxyColors.Gainsboro,
            MinorTickSize = 0,
            AxisTitleDistance = 10,
        };
    }

    private static string LabelOf(SensorPlacement placement)
    {
        var characters = HtmlPage.Storable(placement.Name).EnumerateRunes().ToList();
        var label = string.Concat(characters.Take(MaxLabelLength));
        return characters.Count > MaxLabelLength ? $"{label}…" : label;
    }
}
