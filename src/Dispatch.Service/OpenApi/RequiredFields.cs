using System.Reflection;
using System.Text.Json;
using Dispatch.Planning.Sites;
using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace Dispatch.Service.OpenApi;

/// <summary>Says which fields of each schema are required, going by the parameters of its type's constructor.</summary>
internal sealed class RequiredFields : ISchemaFilter
{
    public void Apply(IOpenApiSchema schema, SchemaFilterContext context)
    {
        if (schema is not OpenApiSchema { Properties.Count: > 0 } objectSchema)
        {
            return;
        }

        if (context.Type.GetConstructors() is not [var constructor])
        {
            return;
        }

        var required = constructor.GetParameters().Where(IsRequired);
        var names = required.Select(field => JsonNamingPolicy.CamelCase.ConvertName(field.Name!));
        objectSchema.Required = new SortedSet<string>(names, StringComparer.Ordinal);
        objectSchema.AdditionalPropertiesAllowed = true;
    }

    private static bool IsRequired(ParameterInfo field)
    {
        // A site's file may leave these two lists out, though their constructors have no default for them.
        var isEmptyByDefault = field.Name is nameof(Node.Tags) or nameof(Site.Zones);
        var mayBeNull = new NullabilityInfoContext().Create(field).ReadState == NullabilityState.Nullable;
        return !field.HasDefaultValue && !isEmptyByDefault && !mayBeNull;
    }
}
