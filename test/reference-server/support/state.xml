<shop xmlns="urn:example:shop">
  <item><name>a</name><stock>7</stock></item>
  <item><name>b</name><stock>0</stock></item>
</shop>
