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

/// <summary>
/// Binds a body with <see cref="JsonFields"/>, which names every fault at once where the built-in binder stops at the first.
/// </summary>
internal sealed record Body<T>(T Value) : IEndpointParameterMetadataProvider
    where T : IRequest<T>
{
    /// <summary>ASP.NET calls this for each handler's parameter of this type.</summary>
    public static ValueTask<Body<T>?> BindAsync(HttpContext context)
    {
        var limits = context.RequestServices.GetRequiredService<LimitSettings>();
        var content = limits.BodyOf(context);
        try
        {
            return ValueTask.FromResult<Body<T>?>(new Body<T>(JsonFields.Read(content, T.Read)));
        }
        catch (InvalidInputException malformed)
        {
            throw new RefusalException(StatusCodes.Status400BadRequest, malformed.Faults);
        }
    }

    public static void PopulateMetadata(ParameterInfo parameter, EndpointBuilder builder)
    {
        builder.Metadata.Add(new TakesBody());
        builder.Metadata.Add(new BodyDescription(T.Schema, T.Example));
    }
}
