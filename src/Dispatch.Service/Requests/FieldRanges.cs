using System.Numerics;
using Dispatch.Formats;

namespace Dispatch.Service.Requests;

/// <summary>Checks the range of a number in a request's body.</summary>
internal static class FieldRanges
{
    /// <summary>Returns the value as it is, and adds a fault for the field if the value is out of range.</summary>
    public static T Within<T>(this JsonFields fields, string name, T value, T min, T max)
        where T : struct, INumber<T>
    {
        // The value of a field that could not be read is only a stand-in.
        if (fields.HasFault(name))
        {
            return value;
        }

        if (value < min)
        {
            fields.Fault(name, FormattableString.Invariant($"must be at least {min}, not {value}"));
        }
        else if (value > max)
        {
            fields.Fault(name, FormattableString.Invariant($"must be at most {max}, not {value}"));
        }

        return value;
    }

    /// <summary>The same for a field that may be left out.</summary>
    public static double? Within(this JsonFields fields, string name, double? value, double min, double max)
    {
        if (value is null)
        {
            return null;
        }

        return fields.Within<double>(name, value.Value, min, max);
    }
}
