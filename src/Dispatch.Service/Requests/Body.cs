using System.Numerics;
using System.Reflection;
using Dispatch.Formats;
using Dispatch.Planning;
using Dispatch.Service.Http;
using Dispatch.Service.Limiting;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.Extensions.DependencyInjection;

namespace Dispatch.Service.Requests;

/// <summary>The body of a request: how it is read, and how it is documented.</summary>
internal interface IRequest<TSelf>
    where TSelf : IRequest<TSelf>
{
    static virtual Type Schema => typeof(TSelf);

    /// <summary>JSON that succeeds as it stands on the sample hospital.</summary>
    static abstract string Example { get; }

    static abstract TSelf Read(JsonFields fields);
}

internal sealed record BodyDescription(Type Schema, string Example);

/// <summary>
/// Binds a body with <see cref="JsonFields"/>, which names every fault at once where the built-in binder stops at the first.
/// </summary>
internal sealed record Body<T>(T Value) : IEndpointParameterMetadataProvider
    where T : IRequest<T>
{
    public static async ValueTask<Body<T>?> BindAsync(HttpContext context)
    {
        var content = await context.RequestServices.GetRequiredService<LimitSettings>().ReadBodyAsync(context);
        try
        {
            return new Body<T>(JsonFields.Read(content, T.Read));
        }
        catch (InvalidInputException malformed)
        {
            throw new RefusalException(StatusCodes.Status400BadRequest, malformed.Faults);
        }
    }

    public static void PopulateMetadata(ParameterInfo parameter, EndpointBuilder builder) =>
        builder.Metadata.Add(new BodyDescription(T.Schema, T.Example));
}

internal static class FieldRanges
{
    public static T Within<T>(this JsonFields fields, string name, T value, T least, T most)
        where T : struct, INumber<T>
    {
        if (!fields.HasFault(name) && (value < least || value > most))
        {
            fields.Fault(name, FormattableString.Invariant(
                $"must be {(value < least ? "at least" : "at most")} {T.Clamp(value, least, most)}, not {value}"));
        }

        return value;
    }

    public static double? Within(this JsonFields fields, string name, double? value, double least, double most) =>
        value is { } given ? fields.Within<double>(name, given, least, most) : null;
}
