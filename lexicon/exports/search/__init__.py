"""The export `search`: one folder with all that Solr, Elasticsearch and OpenSearch need."""
