<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="text/x-liana">
    <comment>Liana document</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.liana"/>
  </mime-type>
  <mime-type type="text/x-ari">
    <comment>ARI rewriting problem</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.ari"/>
  </mime-type>
  <mime-type type="text/x-trs">
    <comment>TRS rewriting problem</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.trs"/>
  </mime-type>
  <mime-type type="text/x-rec">
    <comment>REC specification</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.rec"/>
  </mime-type>
  <mime-type type="text/x-gp2">
    <comment>GP 2 program</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.gp2"/>
  </mime-type>
</mime-info>
