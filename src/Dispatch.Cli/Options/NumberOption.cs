using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using System.Numerics;
using Dispatch.Planning;

namespace Dispatch.Cli.Options;

/// <summary>An option that reads its number alike in every locale, and is null when left out.</summary>
internal sealed class NumberOption<T> : Option<T?>
    where T : struct, INumber<T>
{
    public NumberOption(string name, string description)
        : base(name)
    {
        Description = description;
        HelpName = "N";
        CustomParser = Parse;
    }

    private T? Parse(ArgumentResult result)
    {
        var text = result.Tokens[0].Value;
        if (T.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && T.IsFinite(number))
        {
            return number;
        }

        var expected = typeof(T) == typeof(int) ? $"a whole number no further from 0 than {int.MaxValue}" : "a number such as 12.5";
        result.AddError($"{Name}: must be {expected}, not {Printable.Quote(text)}");
        return null;
    }
}
