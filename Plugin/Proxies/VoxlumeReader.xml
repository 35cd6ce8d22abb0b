<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="VoxlumeReader" label="Voxlume Reader" class="vtkVoxlumeReader">
      <Documentation short_help="Read a scan or a stack of pictures."
                     long_help="Read DICOM, NIfTI, NRRD, MetaImage, TIFF, PNG or JPEG as a volume with its true geometry.">
        Medical formats come in real units and in DICOM's patient coordinates: millimetres, with x
        to the patient's left, y to the back and z to the head. Pictures have their columns along x
        and their rows along y. Each channel is an array. A truncated file or a missing slice gives
        an error and no volume.
      </Documentation>
      <StringVectorProperty name="FileName" command="SetFileName" number_of_elements="1" default_values=""
                            animateable="0" panel_visibility="default">
        <FileListDomain name="files"/>
        <Hints><AcceptAnyFile/></Hints>
        <Documentation>A file, a folder, or any one file of a series.</Documentation>
      </StringVectorProperty>
      <StringVectorProperty name="SeriesInfo" command="GetSeriesNames" information_only="1"
                            si_class="vtkSIDataArrayProperty">
        <Documentation>The names of the series that were found, with the default first.</Documentation>
      </StringVectorProperty>
      <StringVectorProperty name="Series" command="SetSeries" number_of_elements="1" default_values="">
        <StringListDomain name="list" none_string="">
          <RequiredProperties><Property name="SeriesInfo" function="ArrayList"/></RequiredProperties>
        </StringListDomain>
        <Hints><NoDefault/></Hints>
        <Documentation>Which series to read, by its name or number. Empty takes the series of the named file, or the largest in the folder.</Documentation>
      </StringVectorProperty>
      <DoubleVectorProperty name="Spacing" command="SetSpacing" number_of_elements="3" default_values="0 0 0">
        <Documentation>The distance between columns, rows and slices. 0 keeps that of the file.</Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="FillGaps" command="SetFillGaps" number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>Fill in missing slices from their neighbours, instead of refusing the series.</Documentation>
      </IntVectorProperty>
      <StringVectorProperty name="Summary" command="GetSummary" information_only="1" number_of_elements="1"
                            panel_visibility="default" panel_widget="voxlume_summary">
        <Documentation>What was read, and what was assumed or done to it.</Documentation>
      </StringVectorProperty>
      <DoubleVectorProperty name="TimestepValues" information_only="1" repeatable="1">
        <TimeStepsInformationHelper/>
        <Documentation>The times of the steps, in seconds where the file gives them.</Documentation>
      </DoubleVectorProperty>
      <StringVectorProperty name="Error" command="GetError" information_only="1" number_of_elements="1">
        <Documentation>Why there is no volume, or nothing.</Documentation>
      </StringVectorProperty>
      <StringVectorProperty name="OtherFiles" command="GetOtherFiles" information_only="1"
                            si_class="vtkSIDataArrayProperty">
        <Documentation>Files in other formats, which ParaView's readers may know.</Documentation>
      </StringVectorProperty>
      <IntVectorProperty name="Quiet" command="SetQuiet" number_of_elements="1" default_values="0" is_internal="1">
        <Documentation>Keep a failure in Error, and do not print it.</Documentation>
      </IntVectorProperty>
      <Hints>
        <ShowInMenu category="Voxlume"/>
        <RepresentationType view="RenderView" type="Voxlume"/>
      </Hints>
    </SourceProxy>

    <!-- File > Open gets only what no reader of ParaView's claims, so that it opens the rest as before. -->
    <SourceProxy name="VoxlumeNIfTIReader" label="Voxlume NIfTI Reader" class="vtkVoxlumeReader"
                 base_proxygroup="sources" base_proxyname="VoxlumeReader">
      <Documentation short_help="Read NIfTI." long_help="Read NIfTI with its true geometry.">
        The Voxlume Reader, as File > Open offers it for NIfTI.
      </Documentation>
      <Hints>
        <ReaderFactory extensions="nii nii.gz" file_description="NIfTI (Voxlume)"/>
        <RepresentationType view="RenderView" type="Voxlume"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
