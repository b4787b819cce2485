using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace Dispatch.Service.OpenApi;

/// <summary>Writes out the schema of each field that is either a named type or null.</summary>
/// <remarks>
/// In OpenAPI 3.0, <c>nullable</c> adds null only to the <c>type</c> beside it. Beside a reference it does nothing, since the schema that
/// is referred to still refuses null.
/// </remarks>
internal sealed class NullableReferences : IDocumentFilter
{
    public void Apply(OpenApiDocument swaggerDoc, DocumentFilterContext context)
    {
        var schemas = context.SchemaRepository.Schemas;
        var fields = schemas.Values.SelectMany(schema => schema.Properties?.Values ?? []).OfType<OpenApiSchema>();
        foreach (var field in fields.ToList())
        {
            var mayBeNull = field.Type?.HasFlag(JsonSchemaType.Null) == true;
            if (mayBeNull && field.AllOf is [OpenApiSchemaReference { Reference.Id: { } name }])
            {
                WriteOut(field, name, schemas[name]);
            }
        }
    }

    private static void WriteOut(OpenApiSchema field, string name, IOpenApiSchema named)
    {
        field.AllOf = null;
        field.Title = name;
        field.Description ??= named.Description;
        field.Type = named.Type | JsonSchemaType.Null;
        field.Format = named.Format;
        field.Properties = named.Properties;
        field.Required = named.Required;
        field.AdditionalPropertiesAllowed = named.AdditionalPropertiesAllowed;
        if (named.Enum is { Count: > 0 })
        {
            field.Enum = [.. named.Enum, null!];
        }
    }
}
