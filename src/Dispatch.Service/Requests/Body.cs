using System.Reflection;
using Dispatch.Formats;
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
        var value = Malformed.ReadOrRefuse(() => JsonFields.Read(content, T.Read));
        return ValueTask.FromResult<Body<T>?>(new Body<T>(value));
    }

    public static void PopulateMetadata(ParameterInfo parameter, EndpointBuilder builder)
    {
        builder.Metadata.Add(new TakesBody());
        builder.Metadata.Add(new BodyDescription(typeof(T), T.Example));
    }
}
