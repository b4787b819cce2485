using System.Text.RegularExpressions;

namespace Dispatch.Formats.TaskLists.Tables;

/// <summary>Tells what a workbook's cell shows beside its number, such as the "mg" of the format <c>0" mg"</c>.</summary>
internal static partial class Units
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture;

    /// <returns>Empty if the cell holds no number, or shows it bare.</returns>
    public static string Of(Cell cell)
    {
        if (cell.Number is null || !cell.Text.Any(char.IsAsciiDigit))
        {
            return "";
        }

        return Number().Replace(cell.Text, "").Trim();
    }

    public static bool IsOfDose(string unit) => Dose().IsMatch(unit);

    public static bool IsSeconds(string unit) => Seconds().IsMatch(unit);

    [GeneratedRegex(@"-?[0-9.,]*[0-9]([./][0-9]*)?(E[+-][0-9]+)?")]
    private static partial Regex Number();

    [GeneratedRegex(@"\A([mµμun]g|mcg|[mµμcd]l|cc|i\.?[ue]|ui|mmol|meq)\b", AnyCase)]
    private static partial Regex Dose();

    [GeneratedRegex(@"\A(s|se[ck]s?|second(s|en?|es)?|sekunden?)\.?\z", AnyCase)]
    private static partial Regex Seconds();
}
