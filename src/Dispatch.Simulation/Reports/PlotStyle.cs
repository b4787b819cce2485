using System.Globalization;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;

namespace Dispatch.Simulation.Reports;

/// <summary>The look that all the plots of a report share.</summary>
internal static class PlotStyle
{
    // Paul Tol's muted scheme, which colour-blind readers can tell apart.
    private static readonly string[] Palette =
        ["#332288", "#CC6677", "#DDCC77", "#117733", "#88CCEE", "#882255", "#44AA99", "#999933", "#AA4499"];

    public static string ColourOfVariant(int index) => Palette[index % Palette.Length];

    public static PlotModel EmptyPlot() => new()
    {
        Culture = CultureInfo.InvariantCulture,
        DefaultFont = "Arial",
        DefaultFontSize = 13,
        PlotAreaBorderColor = OxyColors.Gray,
    };

    public static LinearAxis VerticalAxis(string title) => new()
    {
        Title = title,
        MajorGridlineStyle = LineStyle.Solid,
        MajorGridlineColor = OxyColors.Gainsboro,
        MinorTickSize = 0,
        IntervalLength = 36,
        AxisTitleDistance = 20,
    };

    /// <summary>A dashed line across the plot, for a value to compare with.</summary>
    public static LineAnnotation ReferenceLine(double y, string label) => new()
    {
        Type = LineAnnotationType.Horizontal,
        Y = y,
        Color = OxyColors.Black,
        LineStyle = LineStyle.Dash,
        Text = label,
        TextVerticalAlignment = VerticalAlignment.Bottom,
    };
}
