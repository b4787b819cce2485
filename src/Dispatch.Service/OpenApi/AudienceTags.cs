using Dispatch.Service.Http;
using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace Dispatch.Service.OpenApi;

/// <summary>Lists the audiences, with their descriptions, as the document's tags.</summary>
internal sealed class AudienceTags : IDocumentFilter
{
    public void Apply(OpenApiDocument swaggerDoc, DocumentFilterContext context)
    {
        var tags = Audience.All.Select(audience => new OpenApiTag { Name = audience.Name, Description = audience.Description });
        swaggerDoc.Tags = tags.ToHashSet();
    }
}
