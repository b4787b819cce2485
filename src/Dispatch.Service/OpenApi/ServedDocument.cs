using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.Swagger;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace Dispatch.Service.OpenApi;

/// <summary>Generates the OpenAPI document once, since that is costly and anyone may ask for it, and names the server in it.</summary>
internal sealed class ServedDocument(SwaggerGenerator generator) : IAsyncSwaggerProvider
{
    public const string Name = "v1";

    private readonly Lazy<OpenApiDocument> generated = new(() => generator.GetSwagger(Name));

    /// <param name="basePath">A proxy's prefix. A path alone is right under whatever scheme and host the proxy has.</param>
    public Task<OpenApiDocument> GetSwaggerAsync(string documentName, string? host = null, string? basePath = null)
    {
        if (documentName != Name)
        {
            throw new UnknownSwaggerDocument(documentName, [Name]);
        }

        var server = new OpenApiServer { Url = basePath ?? "/" };
        return Task.FromResult(new OpenApiDocument(generated.Value) { Servers = [server] });
    }
}
