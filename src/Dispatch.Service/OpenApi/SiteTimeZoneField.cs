using Dispatch.Planning.Sites;
using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace Dispatch.Service.OpenApi;

/// <summary>Adds the time zone to a site's schema. Swashbuckle lists only public properties, and that one is internal.</summary>
internal sealed class SiteTimeZoneField : ISchemaFilter
{
    public void Apply(IOpenApiSchema schema, SchemaFilterContext context)
    {
        if (context.Type == typeof(Site) && schema is OpenApiSchema { Properties: { Count: > 0 } properties })
        {
            properties["timeZone"] = new OpenApiSchema
            {
                Type = JsonSchemaType.String,
                Description = "The IANA time zone, such as `Europe/Amsterdam`, in which zones learn their time of day. UTC if absent.",
            };
        }
    }
}
