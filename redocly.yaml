telemetry: off
extends: [recommended-strict]
rules:
  # The project states no licence.
  info-license: off
  # In OpenAPI 3.0, an allOf around a single reference is the only way to give that reference a description.
  no-illogical-composition-keywords: off
  # A type that is only used where it may be null is written out there, and keeps its name here for generated clients.
  no-unused-components: off
