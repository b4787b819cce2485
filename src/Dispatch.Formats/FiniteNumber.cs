using System.Globalization;

namespace Dispatch.Formats;

/// <summary>Reads a number that a map holds as text. The result is the same in every locale, and is never NaN or infinite.</summary>
internal static class FiniteNumber
{
    public static bool TryParse(string? text, out double number) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out number) && double.IsFinite(number);
}
